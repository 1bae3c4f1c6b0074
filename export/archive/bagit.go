package archive

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"flowcert/export/certificate"
)

// The parts of a bag (RFC 8493).
const (
	declarationFile = "bagit.txt"
	infoFile        = "bag-info.txt"
	manifestFile    = "manifest-sha256.txt"
	tagManifestFile = "tagmanifest-sha256.txt"
	payloadFolder   = "data/"

	declaration = "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"
)

// manifestLine is the one form that both BagIt and `sha256sum -c` read.
var manifestLine = regexp.MustCompile(`^([0-9a-f]{64})  (.+)\n$`)

// describePayload adds the tag files that depend on the payload alone.
func describePayload(bag certificate.Files) {
	payload, _ := split(bag)
	bag[declarationFile] = []byte(declaration)
	bag[infoFile] = bagInfo(payload)
	bag[manifestFile] = manifest(payload.Digests())
}

// sealTags adds the tag manifest, which comes last.
func sealTags(bag certificate.Files) {
	_, tags := split(bag)
	bag[tagManifestFile] = manifest(tags.Digests())
}

// split gives what the manifest and the tag manifest cover.
func split[M ~map[string]V, V any](bag M) (payload, tags M) {
	payload, tags = M{}, M{}
	for path, value := range bag {
		if strings.HasPrefix(path, payloadFolder) {
			payload[path] = value
		} else if path != tagManifestFile {
			tags[path] = value
		}
	}
	return payload, tags
}

// bagInfo has no Bagging-Date, so that the same certificate gives the same bytes.
func bagInfo(payload certificate.Files) []byte {
	size := 0
	for _, content := range payload {
		size += len(content)
	}
	return fmt.Appendf(nil, "External-Description: A flowcert certificate; see %s\n"+
		"External-Identifier: sha256:%s\nPayload-Oxum: %d.%d\n",
		certificate.ReadmeFile, certificate.Digest(payload[certificateFolder+certificate.RecordFile]), size, len(payload))
}

func manifest(digests certificate.Digests) []byte {
	var text []byte
	for _, path := range slices.Sorted(maps.Keys(digests)) {
		text = fmt.Appendf(text, "%s  %s\n", digests[path], path)
	}
	return text
}

func checkManifests(bag certificate.Files, digests certificate.Digests) error {
	payload, tags := split(digests)
	if err := checkManifest(bag, tagManifestFile, tags); err != nil {
		return err
	}
	return checkManifest(bag, manifestFile, payload)
}

func checkManifest(bag certificate.Files, name string, actual certificate.Digests) error {
	text, ok := bag[name]
	if !ok {
		return fault(name, "is missing")
	}
	listed := certificate.Digests{}
	for line := range bytes.Lines(text) {
		match := manifestLine.FindSubmatch(line)
		if match == nil || listed[string(match[2])] != "" {
			return fault(name, fmt.Sprintf("line %d is not the digest of a further file", len(listed)+1))
		}
		listed[string(match[2])] = string(match[1])
	}
	return actual.Match(listed, name)
}

// checkLayout finds what redone digests would hide: files that no archive has, and changed tags.
func checkLayout(bag certificate.Files) error {
	known := []string{
		declarationFile, infoFile, manifestFile, tagManifestFile,
		certificate.ReadmeFile, receiptFile, reportFile, signatureFile,
	}
	for _, path := range slices.Sorted(maps.Keys(bag)) {
		if !strings.HasPrefix(path, certificateFolder) && !slices.Contains(known, path) {
			return fault(path, "was added: it is no part of an archive")
		}
	}
	if string(bag[declarationFile]) != declaration {
		return fault(declarationFile, "does not declare a bag of BagIt 1.0")
	}
	if payload, _ := split(bag); !bytes.Equal(bag[infoFile], bagInfo(payload)) {
		return fault(infoFile, "does not describe this payload")
	}
	return nil
}
