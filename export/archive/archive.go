// Package archive packs a certificate into one file, a zipped BagIt bag that may be signed, and
// opens certificates from strangers. Opening happens in memory, and writes nothing.
package archive

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"flowcert/export/certificate"
	"flowcert/export/safewrite"
)

// The files of a bag, beside those that BagIt prescribes.
const (
	certificateFolder = "data/certificate/"
	receiptFile       = "data/receipt.json"
	reportFile        = "data/report.html"
	signatureFile     = "signature.dsse.json"
)

// Archive is a certificate with what travels beside it.
type Archive struct {
	Certificate *certificate.Certificate
	// Receipt, if there is one, is the issuer's word that Isabelle accepted the certificate.
	Receipt *Receipt
	// Report, if there is one, is a page of HTML. Only its digest ties it to the certificate.
	Report []byte
}

// Write packs the archive into a zip file, which appears whole or not at all, and signs it unless
// the key is nil. The same archive and key give the same bytes. Only an archive is ever replaced.
func (a *Archive) Write(ctx context.Context, path string, key *PrivateKey) error {
	if err := replaceable(path, "an archive", isArchive); err != nil {
		return err
	}
	bag, err := a.bag(ctx, key)
	if err != nil {
		return err
	}
	return safewrite.File(path, func(out io.Writer) error { return writeZip(ctx, out, bag) })
}

func (a *Archive) bag(ctx context.Context, key *PrivateKey) (certificate.Files, error) {
	bag := certificate.Files{certificate.ReadmeFile: a.Certificate.Files[certificate.ReadmeFile]}
	for path, content := range a.Certificate.Files {
		bag[certificateFolder+path] = content
	}
	if a.Report != nil {
		bag[reportFile] = a.Report
	}
	if a.Receipt != nil {
		receipt, err := a.Receipt.For(a.Certificate)
		if err != nil {
			return nil, fmt.Errorf("cannot include the receipt: %w", err)
		}
		if bag[receiptFile], err = encodeJSON(receipt); err != nil {
			return nil, err
		}
	}
	describePayload(bag)
	if key != nil {
		envelope, err := sign(ctx, bag.Digests(), a.Certificate, key)
		if err != nil {
			return nil, err
		}
		bag[signatureFile] = envelope
	}
	sealTags(bag)
	return bag, nil
}

// unpack verifies the payload of a bag whose digests are in order.
func unpack(bag certificate.Files) (*Archive, error) {
	files := certificate.Files{}
	for path, content := range bag {
		if name, ok := strings.CutPrefix(path, certificateFolder); ok {
			files[name] = content
		}
	}
	c, err := certificate.Verify(files)
	if faults, ok := errors.AsType[certificate.RejectionError](err); ok {
		for k := range faults {
			faults[k].Path = certificateFolder + faults[k].Path
		}
	}
	if err != nil {
		return nil, err
	}
	if !bytes.Equal(bag[certificate.ReadmeFile], files[certificate.ReadmeFile]) {
		return nil, fault(certificate.ReadmeFile, "is not a copy of the certificate's")
	}
	a := &Archive{Certificate: c, Report: bag[reportFile]}
	if content, ok := bag[receiptFile]; ok {
		if a.Receipt, err = ParseReceipt(content); err == nil {
			a.Receipt, err = a.Receipt.For(c)
		}
		if err != nil {
			return nil, fault(receiptFile, err.Error())
		}
	}
	return a, nil
}

func fault(path, text string) error { return certificate.RejectionError{{Path: path, Text: text}} }

// replaceable keeps a slip of the hand from destroying a key, a workflow or any other file.
func replaceable(path, kind string, isOfKind func(path string) bool) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case info.Mode().IsRegular() && (info.Size() == 0 || isOfKind(path)):
		return nil
	}
	return fmt.Errorf("%s was left as it is: it exists and is not %s; name another file", path, kind)
}
