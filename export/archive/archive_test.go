package archive

import (
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
	"flowcert/export/prover"
)

func newKey(t *testing.T, algorithm Algorithm) *PrivateKey {
	key, err := GenerateKey(algorithm)
	require.NoError(t, err)
	return key
}

// full is an archive with every optional part.
func full(t *testing.T) *Archive {
	c := testcert.Of(t, "hiring.yaml")
	receipt := NewReceipt(prover.Version{Release: "Isabelle-test"}, "test", time.Unix(1e9, 0))
	require.NoError(t, receipt.Add(testcert.Of(t, "cases/secure/relay.yaml")))
	require.NoError(t, receipt.Add(c))
	return &Archive{Certificate: c, Receipt: receipt, Report: []byte("<p>report</p>")}
}

func bagOf(t *testing.T, a *Archive, key *PrivateKey) certificate.Files {
	bag, err := a.bag(t.Context(), key)
	require.NoError(t, err)
	return bag
}

func written(t *testing.T, a *Archive, key *PrivateKey) (path string, content []byte) {
	path = filepath.Join(t.TempDir(), "archive.zip")
	require.NoError(t, a.Write(t.Context(), path, key))
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return path, content
}

func openBytes(t *testing.T, content []byte, options OpenOptions) (*Opened, error) {
	path := filepath.Join(t.TempDir(), "archive.zip")
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return Open(t.Context(), path, options)
}

func errorOf(t *testing.T, bag certificate.Files, key *PublicKey) error {
	_, err := openBag(t.Context(), bag, key)
	return err
}

// resealed redoes all digests of a bag, as a forger would.
func resealed(bag certificate.Files) certificate.Files {
	describePayload(bag)
	sealTags(bag)
	return bag
}

func TestArchivesAreRepeatableAndOpen(t *testing.T) {
	a := full(t)
	for _, key := range []*PrivateKey{nil, newKey(t, Ed25519), newKey(t, P256)} {
		path, content := written(t, a, key)
		_, again := written(t, full(t), key)
		assert.True(t, bytes.Equal(content, again))

		opened, err := Open(t.Context(), path, OpenOptions{})
		require.NoError(t, err)
		assert.Equal(t, a.Certificate.Digest(), opened.Certificate.Digest())
		assert.Equal(t, a.Report, opened.Report)
		assert.Equal(t, a.Receipt.Accepted[1:], opened.Receipt.Accepted, "other certificates are not given away")
		assert.Equal(t, key != nil, opened.Signed)
		assert.Nil(t, opened.Signer, "without a key no signature counts")
		if key != nil {
			opened, err = Open(t.Context(), path, OpenOptions{Key: key.Public()})
			require.NoError(t, err)
			assert.Same(t, key.Public(), opened.Signer)
		}
	}
}

func TestAnyChangedRemovedOrAddedFileIsNamed(t *testing.T) {
	bag := bagOf(t, full(t), newKey(t, Ed25519))
	for path, content := range bag {
		damaged := maps.Clone(bag)
		for _, k := range []int{0, len(content) / 2, len(content) - 1} {
			damaged[path] = testcert.Flip(content, k)
			testcert.Rejected(t, errorOf(t, damaged, nil), path)
		}
		delete(damaged, path)
		testcert.Rejected(t, errorOf(t, damaged, nil), path+": is missing")
	}
	for _, path := range []string{"fetch.txt", "data/notes.txt", certificateFolder + "Extra.thy"} {
		damaged := bagOf(t, full(t), nil)
		damaged[path] = []byte("extra")
		testcert.Rejected(t, errorOf(t, damaged, nil), path+": was added")
		testcert.Rejected(t, errorOf(t, resealed(damaged), nil), path+": was added")
	}
}

func TestAKeyDemandsItsOwnSignature(t *testing.T) {
	for _, algorithm := range []Algorithm{Ed25519, P256} {
		key, other := newKey(t, algorithm), newKey(t, algorithm)
		bag := bagOf(t, full(t), other)
		testcert.Rejected(t, errorOf(t, bag, key.Public()), signatureFile+": holds no valid signature")

		bag[signatureFile] = testcert.Replace(t, bag[signatureFile], other.public.libraryIDs()[0], key.public.libraryIDs()[0])
		testcert.Rejected(t, errorOf(t, resealed(bag), key.Public()), signatureFile+": holds no valid signature")

		bag[signatureFile] = testcert.Replace(t, bag[signatureFile], `"signatures"`, `"stripped"`)
		testcert.Rejected(t, errorOf(t, resealed(bag), key.Public()), signatureFile+": is not a signed")

		delete(bag, signatureFile)
		testcert.Rejected(t, errorOf(t, resealed(bag), key.Public()), signatureFile+": is missing")

		folder := t.TempDir()
		require.NoError(t, full(t).Certificate.Write(t.Context(), folder))
		_, err := Open(t.Context(), folder, OpenOptions{Key: key.Public()})
		testcert.Rejected(t, err, signatureFile+": is missing")
	}
}

func TestTheSignatureCoversEveryFile(t *testing.T) {
	key := newKey(t, Ed25519)
	bag := bagOf(t, full(t), key)
	for path, content := range bag {
		if strings.HasPrefix(path, payloadFolder) || path == certificate.ReadmeFile {
			forged := maps.Clone(bag)
			forged[path] = slices.Concat(content, []byte("\n"))
			testcert.Rejected(t, errorOf(t, resealed(forged), key.Public()), path+": does not have the digest that "+signatureFile)
		}
	}
	delete(bag, receiptFile)
	testcert.Rejected(t, errorOf(t, resealed(bag), key.Public()), receiptFile+": is missing")
}

func TestEvenTheSignerCannotChangeATheoryOrAWitness(t *testing.T) {
	key, c := newKey(t, Ed25519), testcert.Of(t, "hiring.yaml")
	forgeries := map[string][]byte{certificate.RecordFile: testcert.Replace(t, c.Files[certificate.RecordFile], `"time_out",`, "")}
	for path, content := range c.Files {
		if strings.HasSuffix(path, ".thy") {
			forgeries[path] = testcert.Replace(t, content, "begin", `begin axiomatization where cheat: False`)
		}
	}
	for path, content := range forgeries {
		forged := *c
		forged.Files = testcert.Forge(c.Files, path, content)
		testcert.Rejected(t, errorOf(t, bagOf(t, &Archive{Certificate: &forged}, key), key.Public()), certificateFolder+path+": ")
	}
}

func TestTagsAndReceiptMustFitTheCertificate(t *testing.T) {
	a := full(t)
	for path, change := range map[string][2]string{
		certificate.ReadmeFile: {"WHAT IS ASSUMED", "NOTHING IS ASSUMED"},
		declarationFile:        {"1.0", "0.9"},
		infoFile:               {"Payload-Oxum: ", "Payload-Oxum: 1"},
		receiptFile:            {a.Certificate.Digest(), certificate.Digest(nil)},
	} {
		bag := bagOf(t, a, nil)
		bag[path] = testcert.Replace(t, bag[path], change[0], change[1])
		if path == receiptFile {
			describePayload(bag)
		}
		sealTags(bag)
		testcert.Rejected(t, errorOf(t, bag, nil), path+": ")
	}
	a.Certificate = testcert.Of(t, "cases/secure/diamond.yaml")
	assert.ErrorContains(t, a.Write(t.Context(), filepath.Join(t.TempDir(), "a.zip"), nil), "not the receipt for this certificate")
}

func TestOnlyAFileOfTheSameKindIsReplaced(t *testing.T) {
	a := full(t)
	archivePath, content := written(t, a, nil)
	receiptPath := filepath.Join(t.TempDir(), "receipt.json")
	for range 2 {
		require.NoError(t, a.Write(t.Context(), archivePath, nil))
		require.NoError(t, a.Receipt.Write(receiptPath))
	}
	require.ErrorContains(t, a.Write(t.Context(), receiptPath, nil), "is not an archive")
	require.ErrorContains(t, a.Write(t.Context(), t.TempDir(), nil), "is not an archive")
	require.ErrorContains(t, a.Receipt.Write(archivePath), "is not a receipt")
	kept, err := os.ReadFile(archivePath)
	require.NoError(t, err)
	assert.True(t, bytes.Equal(content, kept))
}
