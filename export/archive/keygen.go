package archive

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Algorithm is a kind of key.
type Algorithm string

// The kinds of key.
const (
	Ed25519 Algorithm = "ed25519"
	P256    Algorithm = "p256"
)

// GenerateKey makes a new key.
func GenerateKey(algorithm Algorithm) (*PrivateKey, error) {
	var signer crypto.Signer
	var err error
	switch algorithm {
	case Ed25519:
		_, signer, err = ed25519.GenerateKey(rand.Reader)
	case P256:
		signer, err = ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	default:
		err = fmt.Errorf("%q is no kind of key; choose %s or %s", algorithm, Ed25519, P256)
	}
	if err != nil {
		return nil, err
	}
	return newPrivateKey(signer)
}

// WritePair writes both halves as PEM files, or neither. Only its owner may read the private one.
// It never replaces a file.
func (k *PrivateKey) WritePair(privatePath, publicPath string) error {
	der, err := x509.MarshalPKCS8PrivateKey(k.signer)
	if err != nil {
		return err
	}
	if err := createPEM(privatePath, 0o600, &pem.Block{Type: "PRIVATE KEY", Bytes: der}); err != nil {
		return err
	}
	if err := createPEM(publicPath, 0o644, &pem.Block{Type: "PUBLIC KEY", Bytes: k.public.der}); err != nil {
		return errors.Join(err, os.Remove(privatePath))
	}
	return nil
}

func createPEM(path string, mode fs.FileMode, block *pem.Block) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists, and a key is never replaced; name another file", path)
	} else if err != nil {
		return err
	}
	if err := errors.Join(pem.Encode(file, block), file.Sync(), file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
