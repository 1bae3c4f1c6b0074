package archive

import (
	"context"
	"encoding/json"
	"maps"
	"slices"

	"github.com/secure-systems-lab/go-securesystemslib/dsse"

	"flowcert/export/certificate"
)

const (
	payloadType   = "application/vnd.in-toto+json"
	statementType = "https://in-toto.io/Statement/v1"
	predicateType = "urn:flowcert:archive:v1"
)

// statement is an in-toto statement whose subjects are the files of a bag.
type statement struct {
	Type          string    `json:"_type"`
	Subjects      []subject `json:"subject"`
	PredicateType string    `json:"predicateType"`
	Predicate     predicate `json:"predicate"`
}

type subject struct {
	Name   string `json:"name"`
	Digest struct {
		SHA256 string `json:"sha256"`
	} `json:"digest"`
}

// predicate repeats a little of the certificate, for tools that read only the statement.
type predicate struct {
	Workflow    string `json:"workflow"`
	Format      int    `json:"format"`
	Certificate string `json:"certificate"`
}

// sign gives the DSSE envelope for a bag that lacks only it and the tag manifest.
func sign(ctx context.Context, digests certificate.Digests, c *certificate.Certificate, key *PrivateKey) ([]byte, error) {
	s := statement{Type: statementType, PredicateType: predicateType, Predicate: predicate{c.Workflow.Name, c.Format, c.Digest()}}
	for _, path := range slices.Sorted(maps.Keys(digests)) {
		entry := subject{Name: path}
		entry.Digest.SHA256 = digests[path]
		s.Subjects = append(s.Subjects, entry)
	}
	payload, err := encodeJSON(s)
	if err != nil {
		return nil, err
	}
	signer, err := dsse.NewEnvelopeSigner(envelopeSigner{key})
	if err != nil {
		return nil, err
	}
	envelope, err := signer.SignPayload(ctx, payloadType, payload)
	if err != nil {
		return nil, err
	}
	for _, id := range key.public.libraryIDs()[1:] {
		envelope.Signatures = append(envelope.Signatures, dsse.Signature{KeyID: id, Sig: envelope.Signatures[0].Sig})
	}
	return encodeJSON(envelope)
}

// checkSignature checks that the envelope speaks of these files and, given a key, that it signed it.
func checkSignature(ctx context.Context, content []byte, digests certificate.Digests, key *PublicKey) error {
	var envelope dsse.Envelope
	if json.Unmarshal(content, &envelope) != nil || envelope.PayloadType != payloadType || len(envelope.Signatures) == 0 {
		return fault(signatureFile, "is not a signed DSSE envelope with an in-toto statement")
	}
	if key != nil && !key.signed(ctx, &envelope) {
		return fault(signatureFile, "holds no valid signature by the key "+key.Fingerprint())
	}
	var s statement
	payload, err := envelope.DecodeB64Payload()
	if err != nil || json.Unmarshal(payload, &s) != nil || s.Type != statementType || s.PredicateType != predicateType {
		return fault(signatureFile, "holds no statement about a flowcert archive")
	}
	signed, covered := certificate.Digests{}, maps.Clone(digests)
	for _, entry := range s.Subjects {
		signed[entry.Name] = entry.Digest.SHA256
	}
	delete(covered, signatureFile)
	delete(covered, tagManifestFile)
	return covered.Match(signed, signatureFile)
}

// signed accepts the fingerprint as an identifier too, as archives of format 1 have it.
func (k *PublicKey) signed(ctx context.Context, envelope *dsse.Envelope) bool {
	return slices.ContainsFunc(append(k.libraryIDs(), k.Fingerprint()), func(id string) bool {
		verifier, err := dsse.NewEnvelopeVerifier(envelopeVerifier{k, id})
		if err == nil {
			_, err = verifier.Verify(ctx, envelope)
		}
		return err == nil
	})
}

func encodeJSON(value any) ([]byte, error) {
	text, err := json.MarshalIndent(value, "", "  ")
	return append(text, '\n'), err
}
