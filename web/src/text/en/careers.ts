export const careers = {
  title: "Careers",
  workAt: (company: string) => `Work at ${company}`,
  openings: (n: number) => `We have ${n.toLocaleString("en")} open ${n === 1 ? "position" : "positions"}.`,
  noOpenings: "We have no open positions at the moment. Please look again soon.",
  allJobs: "All open positions",
  unknown: "There is no such careers page",
  unknownDetail: "Check the address, or ask whoever gave it to you.",
  gone: "This position is no longer open",
  goneDetail: "It may have been filled, or the address may be wrong.",

  apply: "Apply for this position",
  fields: { name: "Full name", email: "Email", phone: "Phone", url: "Website or profile", message: "Message" },
  resume: {
    label: "Résumé",
    choose: "Choose a file",
    hint: "Or drop it here. Up to 20 MB.",
    remove: "Remove the file",
    tooLarge: "This file is too large. Choose one of up to 20 MB.",
  },
  badEmail: "Enter an email address, such as name@example.com.",
  checkFields: "Your application has not been sent. Check the marked field and try again.",
  send: "Send application",
  sending: "Sending…",
  done: "Thank you for applying",
  doneDetail: (email: string) =>
    `We have sent a mail to ${email}. It may ask you to confirm your application: if so, follow its link to complete it.`,

  confirm: {
    title: "Confirm your application",
    detail: (company: string) => `Confirm that you applied to ${company}. If you did not, close this page.`,
    action: "Confirm application",
    done: "Your application is confirmed",
    doneDetail: (company: string) => `${company} now has all it needs from you.`,
    broken: "This link does not work",
    brokenDetail: "Open the whole link from the mail again. It may have been cut short.",
  },
};
