import type { Messages } from "..";

const number = (n: number) => n.toLocaleString("ja");

export const pipeline: Messages["pipeline"] = {
  application: "応募",
  applications: "応募",
  applicationFor: (job) => `「${job}」への応募`,
  appliedOn: (date) => `${date} 応募`,
  number,
  count: (n) => `${number(n)}件の応募`,
  hiddenCandidate: "非表示の候補者",
  unconfirmed: "本人確認待ち",
  unconfirmedDetail:
    "登録済みの候補者のメールアドレスで採用ページから届いた応募です。本人はまだ確認メールのリンクを開いていません。",
  noApplications: "表示できる応募はありません",
  noneClosed: "表示できる終了済みの応募はありません",
  emptyStage: "該当者なし",
  showMore: "さらに表示",
  history: "選考履歴",
  noHistory: "表示できる履歴はありません",

  addCandidate: "候補者を追加",
  addToJob: "求人に追加",
  add: "追加",
  chooseCandidate: "一覧から候補者を選んでください。",
  cannotAdd: "追加する権限がありません",

  selection: "選択中の応募",
  selected: (n) => `${number(n)}件を選択中`,
  clearSelection: "選択を解除",
  actionsFor: (who) => `${who}の操作`,
  moveOrClose: "移動・終了",
  change: "変更",
  moveTo: "移動先",
  moved: (who, stage) => `${who}を「${stage}」に移動しました`,
  noMoves: "変更する権限がありません",
  reopen: "選考を再開",
  hire: {
    label: "採用する",
    title: (who) => `${who}を採用`,
    warning: "この応募の選考を終了し、候補者を採用済みにします。",
  },
  withdraw: {
    label: "辞退にする",
    title: (who) => `${who}を辞退にする`,
    warning: "応募者が選考を辞退した場合に使います。後から再開できます。",
  },
  reject: {
    label: "不採用にする",
    title: (who) => `${who}を不採用にする`,
    hint: "社内向けの記録です。応募者には送信されません。",
    usual: ["スキルが合わない", "希望給与が合わない", "採用枠が充足", "連絡が取れない"],
  },

  fields: {
    candidateId: "候補者",
    jobId: "求人",
    stage: "選考段階",
    status: "ステータス",
    rejectionReason: "理由",
    message: "メッセージ",
    applicant: "採用ページでの入力内容",
    createdAt: "応募日",
  },
  statuses: { active: "選考中", hired: "採用", rejected: "不採用", withdrawn: "辞退" },
};
