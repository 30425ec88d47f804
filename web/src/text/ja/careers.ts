import type { Messages } from "..";

export const careers: Messages["careers"] = {
  title: "採用情報",
  workAt: (company) => `${company}で働く`,
  openings: (n) => `現在、${n.toLocaleString("ja")}件の職種で募集しています。`,
  noOpenings: "現在、募集中の職種はありません。またのご訪問をお待ちしております。",
  allJobs: "募集職種の一覧",
  unknown: "採用ページが見つかりません",
  unknownDetail: "URL をご確認いただくか、案内元にお問い合わせください。",
  gone: "この職種の募集は終了しました",
  goneDetail: "採用が決まったか、URL が間違っている可能性があります。",

  apply: "この職種に応募する",
  fields: {
    name: "氏名",
    email: "メールアドレス",
    phone: "電話番号",
    url: "ウェブサイト・プロフィール",
    message: "メッセージ",
  },
  resume: {
    label: "履歴書・職務経歴書",
    choose: "ファイルを選択",
    hint: "ここにドロップもできます（20 MB まで）。",
    remove: "ファイルを取り消す",
    tooLarge: "ファイルが大きすぎます。20 MB 以下のものを選んでください。",
  },
  badEmail: "name@example.com の形式で入力してください。",
  checkFields: "応募はまだ送信されていません。該当の項目をご確認のうえ、もう一度お試しください。",
  send: "応募を送信",
  sending: "送信中…",
  done: "ご応募ありがとうございます",
  doneDetail: (email) =>
    `${email} にメールをお送りしました。確認のお願いが記載されている場合は、リンクを開いて応募を完了してください。`,

  confirm: {
    title: "応募の確認",
    detail: (company) => `${company}へのご応募を確認します。お心当たりがない場合は、このページを閉じてください。`,
    action: "応募を確定する",
    done: "応募が確定しました",
    doneDetail: (company) => `${company}へのお手続きは以上です。`,
    broken: "このリンクは使用できません",
    brokenDetail: "リンクが途中で切れている可能性があります。メールからもう一度開いてください。",
  },
};
