import type { Messages } from "..";

export const partners: Messages["partners"] = {
  title: "パートナー",
  detail: "共有、本人確認、監査ログの検証で連携する、他の組織のシステムです。",
  actionsFor: (name) => `${name} の操作`,
  fixed: "変更できません。別の値を使う場合は、新しく追加してください。",
  programs: {
    title: "連携プログラム",
    detail: "クライアントはパートナーに代わってアクセスを求めます。リソースサーバーは共有するものを保管します。",
    none: "プログラムはまだありません。パートナーが共有内容を閲覧するには、クライアントが必要です。",
    add: "プログラムを追加",
    edit: "プログラムを編集",
    register: "登録",
    kinds: { client: "クライアント", resourceServer: "リソースサーバー" },
    kindHints: {
      client: "人材紹介会社のポータルなど、パートナー側のソフトウェアです。",
      resourceServer: "録画の保管庫など、アクセスの可否を Hiregate に問い合わせるシステムです。",
    },
    fields: {
      name: { label: "名前", hint: "社内のメンバーと、プログラムの利用者に表示されます。" },
      kind: { label: "種類" },
      claimsRedirectUris: {
        label: "本人確認後のリダイレクト URI",
        hint: "メールの確認後に戻る先です。完全一致で照合します。",
      },
      audiences: {
        label: "オーディエンス",
        hint: "ID トークンに記載される、ID プロバイダーでのクライアント ID です。",
      },
      scopes: { label: "追加のスコープ", hint: "チケットのスコープに加えて要求できるものです。" },
      redirectUris: { label: "リダイレクト URI", hint: "メンバーが接続した後に戻る先です。完全一致で照合します。" },
      ownerId: { label: "代理するユーザー", hint: "シークレットだけで、このユーザーの名義でリソースを登録できます。" },
    },
    actsFor: (name) => `${name} さんの代理`,
    id: "クライアント ID",
    secret: "クライアントシークレット",
    discovery: "ディスカバリー",
    ready: "プログラムの運用者に渡してください",
    once: "再表示できないため、今すぐコピーしてください。",
    replaceSecret: "シークレットを再発行",
    confirmReplace: (name) =>
      `「${name}」の現在のシークレットは直ちに使えなくなります。続いて新しいシークレットを表示します。`,
    removal: {
      title: "プログラムを削除",
      warning: (name) =>
        `「${name}」は直ちに使えなくなり、そのアクセス許可、申請、リソースも削除されます。元に戻せません。`,
    },
  },
  issuers: {
    title: "ID プロバイダー",
    detail: "パートナーの本人確認を任せる OpenID Connect の発行者です。",
    none: "プロバイダーはまだありません。パートナーは確認コードでもメールアドレスを確認できます。",
    add: "プロバイダーを追加",
    edit: "プロバイダーを編集",
    fields: {
      name: { label: "名前" },
      url: { label: "発行者の URL", hint: "ID トークンの「iss」と完全に同じ値を入力してください。" },
      emailDomains: {
        label: "メールドメイン",
        hint: "これらのドメインのアドレスに限って信頼します。すべての場合は * と入力します。",
      },
    },
    anyDomain: "このプロバイダーの運用者は、どの会社のどのアドレスにもなりすませるようになります。",
    vouchesFor: (domains) => `${domains} のアドレスについて信頼`,
    vouchesForAll: "すべてのアドレスについて信頼",
    removal: {
      title: "プロバイダーを削除",
      warning: (name) =>
        `「${name}」の ID トークンは受け付けられなくなり、それに基づくアクセス許可と申請も直ちに削除されます。`,
    },
  },
  witnesses: {
    title: "ウィットネス",
    detail: "他の組織が監査ログに連署し、気づかれずに書き換えられることを防ぎます。",
    none: "ウィットネスはまだありません。",
    add: "ウィットネスを追加",
    edit: "ウィットネスを編集",
    fields: {
      name: { label: "名前" },
      url: { label: "URL", hint: "末尾の /add-checkpoint を除いたアドレスです。" },
      verifierKey: { label: "検証鍵", hint: "運用者から受け取る、name+id+key 形式の鍵です。" },
    },
    cosigned: (size, time) => `${size.toLocaleString("ja")} 件に連署済み · ${time}`,
    notYet: "まだ連署していません",
    problems: {
      refused: {
        title: "このウィットネスは異なる履歴を確認しています",
        advice:
          "監査ログが書き換えられたか、バックアップから復元された可能性があります。サーバーの運用者に連絡し、「hiregate audit verify」の実行を依頼してください。",
      },
      unreachable: { title: "接続できません", advice: "自動的に再試行します。続く場合は URL を確認してください。" },
      unknownLog: {
        title: "このログが登録されていません",
        advice: "下のオリジンと鍵を、ウィットネスの運用者に送ってください。",
      },
      badSignature: { title: "署名が一致しません", advice: "検証鍵をウィットネスの運用者に確認してください。" },
    },
    progress: (witnessed, size) => `${size.toLocaleString("ja")} 件中 ${witnessed.toLocaleString("ja")} 件が連署済み`,
    introduce: "ウィットネスの運用者がこのログを登録するには、次の情報が必要です。",
    origin: "オリジン",
    logKey: "ログの鍵",
    quorum: "必要な連署の数",
    require: "新しいアクセス権は連署を待つ",
    requireHint: "共有ポリシーは連署されるまで有効になりません。無効化は常に即時です。",
    tooFew: "ウィットネスが足りないため、新しいポリシーは有効になりません。",
    removal: {
      title: "ウィットネスを削除",
      warning: (name) => `「${name}」にはチェックポイントが送られなくなり、連署の数にも含まれなくなります。`,
    },
  },
};

export const connect: Messages["connect"] = {
  title: "システムの接続",
  ask: (name) => `${name} を接続しますか？`,
  detail: "あなたの代理で次の操作を行う許可を求めています。候補者や求人にはアクセスできません。",
  abilities: ["保管しているものを登録し、あなたが共有できるようにする", "パートナーがそれを開いてよいかを問い合わせる"],
  approve: "接続",
  decline: "拒否",
  afterwards: (host) => `どちらを選んでも ${host} に戻ります。接続は「社外共有」で解除できます。`,
  bad: "このシステムは接続できません",
};

export const gather: Messages["gather"] = {
  title: "メールアドレスの確認",
  detail: (client, tenant) => `${client} があなたに代わって、${tenant} にアクセスを求めています。`,
  email: "勤務先のメールアドレス",
  emailHint: (tenant) => `このアドレスは ${tenant} に伝わります。アカウントは作成されません。`,
  otherAddress: "別のアドレスを使う",
  cancel: (client) => `キャンセルして ${client} に戻る`,
  expired: "このページは有効期限が切れています",
  expiredDetail: "元のプログラムに戻って、もう一度お試しください。",
};
