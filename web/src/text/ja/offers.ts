import type { Messages } from "..";

export const offers: Messages["offers"] = {
  title: "オファー",
  new: "新しいオファー",
  create: "オファーを作成",
  edit: "オファーを編集",
  none: "オファーはまだありません",
  noneDetail: "閲覧できるオファーがここに表示されます。オファーは応募の画面から作成します。",
  awaitingYou: "あなたの承認待ち",
  othersApprove: "このオファーは他のメンバーの承認が必要です",
  writtenBy: (name) => `作成：${name}`,
  approvedBy: (name) => `承認：${name}`,
  outdated: "他のユーザーがこのオファーを変更しました。内容を確認してからやり直してください。",
  fields: {
    applicationId: "候補者",
    salary: "給与",
    currency: "通貨",
    startsAt: "入社日",
    terms: "条件",
    status: "ステータス",
    createdAt: "作成日",
  },
  states: {
    draft: "下書き",
    pending: "承認待ち",
    approved: "承認済み",
    accepted: "承諾",
    declined: "辞退",
    withdrawn: "取り下げ",
  },
  steps: {
    submit: "承認を依頼",
    approve: "承認する",
    accept: "承諾を記録",
    decline: "辞退を記録",
    withdraw: "オファーを取り下げる",
  },
  warnings: {
    accept: "候補者がこの条件を承諾したことを記録し、オファーを確定します。続けて応募の画面で採用にしてください。",
    decline: "候補者の辞退を記録し、オファーを終了します。応募は選考中のままです。",
    withdraw: "オファーを終了します。応募は選考中のままで、新しいオファーを作成できます。",
  },
};
