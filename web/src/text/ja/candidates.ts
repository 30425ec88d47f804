import type { Messages } from "..";

export const candidates: Messages["candidates"] = {
  title: "候補者",
  search: "候補者を検索",
  new: "新しい候補者",
  create: "候補者を登録",
  edit: "候補者を編集",
  delete: "候補者を削除",
  confirmDelete: (name) => `${name}さんと、その応募・面接・メモ・ファイルを削除します。この操作は取り消せません。`,
  erase: "個人データを消去",
  eraseTitle: "個人データの消去",
  confirmErase: (name) =>
    `${name}さんの氏名、連絡先、メモ、ファイル、その他の記述をすべて完全に消去します。採用実績の集計のため、匿名の記録のみ残ります。この操作は取り消せません。`,
  eraseNow: "完全に消去",
  erased: "消去済みの候補者",
  erasedOn: (date) => `${date} に個人データを消去しました。この記録は集計のために残されています。`,
  tag: "タグ",
  none: "候補者はまだいません",
  noneDetail: "閲覧できる候補者がここに表示されます。",
  unnamed: "候補者",
  mine: "自分の担当",
  groups: { contact: "連絡先", background: "経歴", hiring: "選考" },
  fields: {
    name: "氏名",
    email: "メール",
    phone: "電話番号",
    address: "住所",
    salary: "給与",
    currency: "通貨",
    title: "職種",
    company: "勤務先",
    url: "ウェブサイト",
    source: "応募経路",
    status: "ステータス",
    tags: "タグ",
    departmentId: "部署",
    ownerId: "担当者",
    createdAt: "登録日",
  },
  statuses: { active: "選考中", hired: "採用", rejected: "不採用", archived: "アーカイブ" },
};

export const duplicates: Messages["duplicates"] = {
  mayExist: "すでに登録されている可能性があります",
  possible: () => "重複の可能性がある候補者",
  review: "確認して統合",
  title: "候補者の統合",
  detail:
    "値が異なる項目は、残す方を選択してください。重複側の応募・面接・メモ・ファイル・タグをこの候補者に移し、重複側は削除します。この操作は取り消せません。",
  kept: "この候補者",
  duplicate: "重複側",
  merge: "統合",
};
