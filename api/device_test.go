package api_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/go-webauthn/webauthn/protocol/webauthncbor"
)

const home = "http://localhost:8080"

// device is an authenticator that holds one passkey, and the browser in front of it.
type device struct {
	id         []byte
	key        ed25519.PrivateKey
	userHandle any
	counter    uint32
	origin     string
	unverified bool // it does not check who is holding it
}

func newDevice() *device {
	_, key, _ := ed25519.GenerateKey(nil)
	return &device{id: []byte(rand.Text()), key: key, origin: home}
}

func (d *device) authenticatorData(rpID any, flags byte) []byte {
	const present, verified, backupEligible, backedUp = 0x01, 0x04, 0x08, 0x10
	if flags |= present | backupEligible | backedUp; !d.unverified {
		flags |= verified
	}
	d.counter++
	hash := sha256.Sum256([]byte(rpID.(string)))
	return binary.BigEndian.AppendUint32(append(hash[:], flags), d.counter)
}

func (d *device) answer(kind string, options object, respond func(clientData []byte) object) object {
	clientData := []byte(encode(object{"type": kind, "challenge": options["challenge"], "origin": d.origin}))
	response := respond(clientData)
	response["clientDataJSON"] = b64.EncodeToString(clientData)
	return object{"id": b64.EncodeToString(d.id), "rawId": b64.EncodeToString(d.id), "type": "public-key", "response": response}
}

func (d *device) create(offer *reply) object {
	options := dig(offer.want(200).object(), "publicKey")
	d.userHandle = dig(options, "user")["id"]
	return d.answer("webauthn.create", options, func([]byte) object {
		const hasCredential = 0x40
		publicKey := must(webauthncbor.Marshal(map[int]any{1: 1, 3: -8, -1: 6, -2: []byte(d.key.Public().(ed25519.PublicKey))}))
		data := slices.Concat(d.authenticatorData(dig(options, "rp")["id"], hasCredential), make([]byte, 16), []byte{0, 26}, d.id, publicKey)
		return object{"attestationObject": b64.EncodeToString(must(webauthncbor.Marshal(object{"fmt": "none", "attStmt": object{}, "authData": data})))}
	})
}

func (d *device) get(offer *reply) object {
	options := dig(offer.want(200).object(), "publicKey")
	return d.answer("webauthn.get", options, func(clientData []byte) object {
		data, hash := d.authenticatorData(options["rpId"], 0), sha256.Sum256(clientData)
		return object{
			"authenticatorData": b64.EncodeToString(data), "userHandle": d.userHandle,
			"signature": b64.EncodeToString(ed25519.Sign(d.key, slices.Concat(data, hash[:]))),
		}
	})
}
