package report_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestReleasesAreListedAndToldApartFromProtected(t *testing.T) {
	page := render(t, check(t, examples+"cases/release-secure/other-secret-kept.yaml"))
	assert.Contains(t, texts(t, page, "downgrades", "tr"),
		"Decide | Release of which way Decide goes | Branch | Rating | 2 outcomes, 1 bit | The branch must know whether to pay.")
	rows := texts(t, page, "knowledge", "tr")
	assert.Regexp(t, `^Rating \| Risk \| Released ?at Decide \(2 outcomes, 1 bit\)`, rows[1])
	assert.Regexp(t, `^Alert \| Risk \| Protected`, rows[2])

	page = render(t, check(t, examples+"cases/release-secure/encrypted.yaml"))
	assert.Regexp(t, `^Record \| Hospital \| Encrypted`, texts(t, page, "knowledge", "tr")[1])

	page = render(t, check(t, examples+"cases/release-secure/derived-needs-no-name.yaml"))
	assert.Regexp(t, `^Sound \| Risk \| Released`, texts(t, page, "knowledge", "tr")[2])
}
