// Narrows a token with another implementation of Biscuit: ROOT_KEY TOKEN DATALOG.
import process from "node:process";
import { Biscuit, BlockBuilder, PublicKey, SignatureAlgorithm } from "@biscuit-auth/biscuit-wasm";

const [root, token, datalog] = process.argv.slice(2);
const block = new BlockBuilder();
block.addCode(datalog);
const verified = Biscuit.fromBase64(token, PublicKey.fromString(root, SignatureAlgorithm.Ed25519));
process.stdout.write(verified.appendBlock(block).toBase64() + "\n");
