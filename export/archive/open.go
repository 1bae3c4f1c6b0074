package archive

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"flowcert/export/certificate"
)

// OpenOptions says what to ask of a certificate.
type OpenOptions struct {
	// Key, if set, must have signed it.
	Key *PublicKey
	// MaxSize bounds the bytes of all its files together. Zero means [DefaultMaxSize].
	MaxSize int64
}

// Opened is a certificate that was found intact.
type Opened struct {
	Archive
	// Signed says only that a signature is there. Unless Signer is set, anyone may have made it.
	Signed bool
	// Signer is the key of the options, whose signature was checked.
	Signer *PublicKey
}

// Open reads and verifies a certificate's folder, its archive, or its archive after unzipping. See
// [certificate.Verify] for what is checked beside digests and the signature. The error is
// [certificate.RejectionError] if the certificate is rejected; any other error means it was not judged.
func Open(ctx context.Context, path string, options OpenOptions) (*Opened, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	read := readZip
	if info.IsDir() {
		read = readFolder
	} else if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is neither a folder nor a regular file", path)
	}
	files, err := read(path, newGate(cmp.Or(options.MaxSize, DefaultMaxSize)))
	if err != nil {
		return nil, err
	}
	if _, hasRecord := files[certificateFolder+certificate.RecordFile]; !info.IsDir() || hasRecord {
		return openBag(ctx, files, options.Key)
	}
	if options.Key != nil {
		return nil, fault(signatureFile, "is missing: a key was given, but only an archive can be signed")
	}
	c, err := certificate.Verify(files)
	if err != nil {
		return nil, err
	}
	return &Opened{Archive: Archive{Certificate: c}}, nil
}

func openBag(ctx context.Context, bag certificate.Files, key *PublicKey) (*Opened, error) {
	digests := bag.Digests()
	if err := checkManifests(bag, digests); err != nil {
		return nil, err
	}
	envelope, signed := bag[signatureFile]
	if !signed && key != nil {
		return nil, fault(signatureFile, "is missing: a key was given, but the archive is not signed")
	}
	if signed {
		if err := checkSignature(ctx, envelope, digests, key); err != nil {
			return nil, err
		}
	}
	// The certificate comes first, since a newer format may also bring new files.
	a, err := unpack(bag)
	if err != nil {
		return nil, err
	}
	if err := checkLayout(bag); err != nil {
		return nil, err
	}
	return &Opened{Archive: *a, Signed: signed, Signer: key}, nil
}
