package archive

import (
	"context"
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/sha256"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"strings"

	"flowcert/export/certificate"
)

// PrivateKey is an Ed25519 or ECDSA P-256 key that signs archives.
type PrivateKey struct {
	signer crypto.Signer
	public *PublicKey
}

// PublicKey checks the signatures of a [PrivateKey].
type PublicKey struct {
	key crypto.PublicKey
	der []byte
}

var errKeyKind = errors.New("it is neither an Ed25519 nor an ECDSA P-256 key")

// ParsePrivateKey reads an unencrypted PEM file, as `openssl genpkey` and `openssl ecparam` write it.
func ParsePrivateKey(content []byte) (*PrivateKey, error) {
	block, err := keyBlock(content)
	if err != nil {
		return nil, err
	}
	var key any
	switch {
	case block.Type == "ENCRYPTED PRIVATE KEY" || block.Headers["DEK-Info"] != "":
		return nil, errors.New("it is encrypted; decrypt it with `openssl pkey -in FILE`, for instance into a pipe")
	case block.Type == "PRIVATE KEY":
		key, err = x509.ParsePKCS8PrivateKey(block.Bytes)
	case block.Type == "EC PRIVATE KEY":
		key, err = x509.ParseECPrivateKey(block.Bytes)
	case block.Type == "PUBLIC KEY":
		return nil, errors.New("it is a public key, and signing needs the private one")
	default:
		return nil, fmt.Errorf("it holds %q, not an Ed25519 or ECDSA P-256 key as openssl writes it", block.Type)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errKeyKind, err)
	}
	signer, ok := key.(crypto.Signer)
	if !ok {
		return nil, errKeyKind
	}
	return newPrivateKey(signer)
}

// ParsePublicKey reads a PEM file as `openssl pkey -pubout` writes it.
func ParsePublicKey(content []byte) (*PublicKey, error) {
	block, err := keyBlock(content)
	switch {
	case err != nil:
		return nil, err
	case strings.HasSuffix(block.Type, "PRIVATE KEY"):
		return nil, errors.New("it is a private key; `openssl pkey -pubout -in FILE` gives the public one")
	case block.Type != "PUBLIC KEY":
		return nil, fmt.Errorf("it holds %q, not a public key as openssl writes it", block.Type)
	}
	key, err := x509.ParsePKIXPublicKey(block.Bytes)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errKeyKind, err)
	}
	return newPublicKey(key)
}

// keyBlock passes over the curve's name, which `openssl ecparam -genkey` puts first.
func keyBlock(content []byte) (*pem.Block, error) {
	block, rest := pem.Decode(asUTF8(content))
	if block != nil && block.Type == "EC PARAMETERS" {
		block, _ = pem.Decode(rest)
	}
	if block == nil {
		return nil, errors.New("it holds no key in PEM form; `flowcert keygen` makes a pair")
	}
	return block, nil
}

func newPrivateKey(signer crypto.Signer) (*PrivateKey, error) {
	public, err := newPublicKey(signer.Public())
	if err != nil {
		return nil, err
	}
	return &PrivateKey{signer, public}, nil
}

func newPublicKey(key crypto.PublicKey) (*PublicKey, error) {
	_, isEdwards := key.(ed25519.PublicKey)
	if curved, ok := key.(*ecdsa.PublicKey); !isEdwards && (!ok || curved.Curve != elliptic.P256()) {
		return nil, errKeyKind
	}
	der, err := x509.MarshalPKIXPublicKey(key)
	return &PublicKey{key, der}, err
}

// Public gives the public half.
func (k *PrivateKey) Public() *PublicKey { return k.public }

// Fingerprint is the SHA-256 of the key's DER form: `openssl pkey -pubin -outform DER | sha256sum`.
func (k *PublicKey) Fingerprint() string { return "sha256:" + certificate.Digest(k.der) }

// envelopeSigner and envelopeVerifier fit the keys to package dsse.
type (
	envelopeSigner   struct{ *PrivateKey }
	envelopeVerifier struct {
		*PublicKey
		id string
	}
)

func (s envelopeSigner) KeyID() (string, error) { return s.public.libraryIDs()[0], nil }

// Sign uses no randomness, so ECDSA follows RFC 6979 and an archive's bytes are repeatable.
func (s envelopeSigner) Sign(_ context.Context, message []byte) ([]byte, error) {
	if key, ok := s.signer.(ed25519.PrivateKey); ok {
		return ed25519.Sign(key, message), nil
	}
	digest := sha256.Sum256(message)
	return s.signer.Sign(nil, digest[:], crypto.SHA256)
}

func (v envelopeVerifier) KeyID() (string, error)   { return v.id, nil }
func (v envelopeVerifier) Public() crypto.PublicKey { return v.key }

func (v envelopeVerifier) Verify(_ context.Context, message, signature []byte) error {
	valid := false
	switch key := v.key.(type) {
	case ed25519.PublicKey:
		valid = ed25519.Verify(key, message, signature)
	case *ecdsa.PublicKey:
		digest := sha256.Sum256(message)
		valid = ecdsa.VerifyASN1(key, digest[:], signature)
	}
	if !valid {
		return errors.New("invalid signature")
	}
	return nil
}
