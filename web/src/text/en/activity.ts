export const timeline = {
  title: "Timeline",
  partial: "Part of the timeline could not be loaded.",
  someJob: "a hidden job",
  added: "Added as a candidate",
  erased: "Personal data erased",
  applied: (job: string) => `Applied for ${job}`,
  moved: (job: string, stage: string) => `Moved to ${stage} for ${job}`,
  ended: (job: string, outcome: string) => `${outcome}: ${job}`,
  interview: (title: string) => `Interview: ${title}`,
  upcoming: "Upcoming",
  scored: (interview: string) => `Scorecard for ${interview}`,
  attached: (name: string) => `File added: ${name}`,
  offered: (job: string) => `Offer for ${job}`,
};

export const notes = {
  note: "Note",
  add: "Add note",
  edit: "Edit note",
  delete: "Delete note",
  confirmDelete: "This note will be deleted. This cannot be undone.",
  private: "Private",
  keepPrivate: "Private: only I can read it",
};

export const files = {
  title: "Files",
  panelTitle: "Files for the panel",
  none: "No files to show",
  unnamed: "File",
  upload: "Upload",
  tooLarge: (name: string, limit: string) => `${name} is larger than ${limit}.`,
  forPanel: "For the panel",
  forPanelNamed: (name: string) => `For the panel: ${name}`,
  hint: "Interviewers get only the files that are marked for the panel.",
  delete: "Delete file",
  deleteNamed: (name: string) => `Delete ${name}`,
  confirmDelete: (name: string) => `“${name}” will be deleted. This cannot be undone.`,
};
