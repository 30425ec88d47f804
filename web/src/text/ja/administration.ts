import type { Messages } from "..";

export const roles: Messages["roles"] = {
  title: "ロール",
  detail: "ロールはルールファイルで定義します。付与や解除は各ユーザーのページで行えます。",
  none: "ルールファイルにロールが定義されていません",
  inherits: (roles) => `${roles} を含む`,
  holders: (n) => `${n.toLocaleString("ja")}人`,
  deactivated: (name) => `${name}（無効）`,
  noHolders: "直接付与されているユーザーはいません",
};

export const departments: Messages["departments"] = {
  title: "部署",
  detail: "ユーザーの担当部署には、その配下の部署もすべて含まれます。",
  none: "部署はまだありません",
  noneDetail: "部署によって、各メンバーが担当する候補者が決まります。",
  new: "新しい部署",
  create: "部署を作成",
  actionsFor: (name) => `${name}の操作`,
  addBelow: "配下に追加",
  rename: "部署名を変更",
  move: "移動",
  moveNamed: (name) => `${name}を移動`,
  delete: "部署を削除",
  confirmDelete: (name) => `「${name}」を削除します。この操作は取り消せません。`,
  fields: { name: "部署名", parentId: "上位部署" },
  parentHint: "「なし」の場合は最上位の部署になります。",
};

export const settings: Messages["settings"] = {
  title: "設定",
  saved: "保存しました",
  groups: { company: "会社", passkeys: "パスキー", lifetimes: "有効期間" },
  passkeysDetail: "自社サイトからサインインする場合にのみ変更してください。",
  fields: {
    name: "会社名",
    rpId: "リライングパーティー ID",
    rpName: "リライングパーティー名",
    origins: "許可するオリジン",
    sessionLifetime: "セッション",
    tokenLifetime: "アクセストークン",
    codeLifetime: "確認コード",
  },
  hints: {
    name: "アプリ内と招待メールに表示されます。",
    rpId: "新しいパスキーを紐づけるドメインです。空欄の場合はこのサーバーのホスト名になります。",
    rpName: "パスキーの保存時にブラウザーが表示するサイト名です。",
    origins: "パスキーと API の利用を許可する他のサイトです（例：https://jobs.example.com）。",
    sessionLifetime: "サインイン状態が続く期間です。",
    tokenLifetime: "API 用トークンを使える期間です。",
    codeLifetime: "メールで届く確認コードを使える期間です。",
  },
};
