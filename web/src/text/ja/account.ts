import type { Messages } from "..";

export const passkeys: Messages["passkeys"] = {
  name: "パスキーの名前",
  nameHint: "複数のパスキーを見分けるために使います。",
  create: "パスキーを作成",
  unsupported: "このブラウザーではパスキーを使用できません",
  unsupportedDetail: "最新のブラウザーで、https または localhost からこのページを開いてください。",
  cancelled: "パスキーの操作がキャンセルされたか、時間切れになりました。もう一度お試しください。",
  duplicate: "この端末にはすでにパスキーがあります。別の端末かセキュリティキーをお使いください。",
  wrongAddress: "このアドレスではパスキーを使用できません。IP アドレスではなくホスト名で開いてください。",
  unsuitable:
    "この端末ではパスキーを使用できませんでした。画面ロックを設定するか、スマートフォンやセキュリティキーをお試しください。",
};

export const account: Messages["account"] = {
  title: "パスキーとセッション",
  device: (browser, system) => `${system} の ${browser}`,
  unknownDevice: "不明な端末",
  lastUsed: (time) => `最終使用：${time}`,
  passkeys: {
    title: "パスキー",
    detail: "端末の紛失に備えて、予備のパスキーを登録しておきましょう。",
    add: "パスキーを追加",
    none: "パスキーはまだありません",
    synced: "同期済み",
    notSynced: "未同期",
    deviceBound: "端末固有",
    created: (date) => `作成日：${date}`,
    neverUsed: "サインインには未使用",
    rename: "パスキーの名前を変更",
    renameNamed: (name) => `${name}の名前を変更`,
    remove: "パスキーを削除",
    removeNamed: (name) => `${name}を削除`,
    confirmRemove: (name) => `「${name}」ではサインインできなくなります。`,
  },
  sessions: {
    title: "セッション",
    detail: "サインイン中の端末です。心当たりのないものは終了してください。",
    current: "現在のセッション",
    end: "終了",
    endNamed: (device) => `${device} のセッションを終了`,
  },
  tokens: {
    title: "アクセストークン",
    detail: "有効期限かこのセッションの終了まで、スクリプトからあなたの権限で API を呼び出せます。",
    create: "アクセストークンを作成",
    label: "トークン",
    once: (time) => `再表示できないため、今すぐコピーしてください。有効期限は ${time} です。`,
    copy: "コピー",
    copied: "コピーしました",
    copyFailed: "ブラウザーがコピーを許可しませんでした。トークンを選択して手動でコピーしてください。",
    revoke: "失効させる",
    revoked: "トークンを失効させました。",
  },
};
