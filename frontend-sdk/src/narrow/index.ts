import { Biscuit, BlockBuilder, PublicKey, SignatureAlgorithm } from "@biscuit-auth/biscuit-wasm";

/**
 * Appends Datalog checks to a key's or share's token, without asking the server. `publicKey` is the one at
 * `/.well-known/biscuit-keys`. The server reads only version 3 of Datalog, and refuses a token that uses more.
 */
export function narrow(token: string, publicKey: string, datalog: string): string {
  try {
    const block = new BlockBuilder();
    block.addCode(datalog);
    const root = PublicKey.fromString(publicKey, SignatureAlgorithm.Ed25519);
    return Biscuit.fromBase64(token, root).appendBlock(block).toBase64();
  } catch (cause) {
    // The library throws plain objects, which have neither message nor stack.
    throw new Error(`The token could not be narrowed: ${JSON.stringify(cause)}`, { cause });
  }
}
