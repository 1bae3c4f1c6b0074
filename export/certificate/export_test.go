package certificate

import "bytes"

// Reseal redoes the checksum of forged files, as a thorough forger would.
func Reseal(files Files) Files {
	files[RecordFile] = seal(bytes.Clone(files[RecordFile]))
	return files
}

// Reissue makes the certificate of a release that has other proofs, or that read the source as c's model.
func Reissue(c *Certificate, source Source, proofs Files) (Files, error) {
	other := *c
	other.Source = source
	session, err := c.Session()
	if err == nil {
		session, err = session.WithProofs(proofs.list())
	}
	if err != nil {
		return nil, err
	}
	return other.derive(session)
}
