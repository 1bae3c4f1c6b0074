package certify

import (
	"fmt"
	"slices"

	"flowcert/certify/internal/release"
	"flowcert/model"
)

func (c *checker) aboutRelease(rule Rule, r *model.Release, i model.DocumentID, message string) Finding {
	f := c.about(rule, r.At[0], i, message)
	f.Position = r.Position
	return f
}

// In keyWording, 1 is the key, 2 the audience and 3 the activity at fault.
var keyWording = map[release.Exposure]string{
	release.KeyReadable:    "%[2]s may read %[1]s. Label the key with a domain that does not flow to %[2]s",
	release.KeyNamed:       `the release at %[3]s lets %[2]s learn of %[1]s. Take the key out of its "of"`,
	release.KeyInSight:     "%[3]s writes %[1]s in plain sight of %[2]s. Have a hidden activity write it",
	release.KeyPredictable: "%[3]s does not get %[1]s from any secret. Have a hidden activity enter it, or write it without saying how",
}

// checkKeys reports each key that is no secret from those who see its ciphertext.
func (c *checker) checkKeys() {
	for k := range c.Releases {
		r := &c.Releases[k]
		if r.Key == nil {
			continue
		}
		if exposure, culprit := release.KeyExposure(c.Workflow, r); exposure != release.KeyHidden {
			why := fmt.Sprintf(keyWording[exposure], c.document(*r.Key), c.domain(r.To), c.activity(culprit))
			f := c.aboutRelease(RuleKeyExposed, r, *r.Key, fmt.Sprintf("%s can decrypt what %s releases: %s.", c.domain(r.To), c.activity(r.At[0]), why))
			f.Observers = []model.DomainID{r.To}
			c.add(f)
		}
	}
}

// warnOfReleases reports the releases of a secure workflow that let out more than is likely meant.
func (c *checker) warnOfReleases() {
	for k := range c.Releases {
		r := &c.Releases[k]
		if r.Key != nil {
			continue
		}
		at, outlet := c.activity(r.At[0]), outletOf(c.Workflow, r)
		if whole := release.Whole(c.Workflow, r); len(whole) > 0 {
			outlet.Repeats = false
			c.add(c.aboutRelease(RuleReleaseWhole, r, whole[0], fmt.Sprintf("The release at %s (%s) has room for the whole of %s.",
				at, outlet.Amount(), Enumerate(whole, c.document))))
		}
		if input, found := release.Probe(c.Workflow, r); found {
			f := c.aboutRelease(RuleReleaseProbed, r, input.Document, fmt.Sprintf(
				"%s can choose %s in %s and ask the release at %s again and again, and so narrow down %s.",
				c.domain(r.To), c.document(input.Document), c.activity(input.Activity), at, Enumerate(r.Of, c.document)))
			f.Related = []model.ActivityID{input.Activity}
			c.add(f)
		}
	}
	if len(c.Releases) == 0 {
		return
	}
	for _, r := range release.NewTrials(c.Workflow, nil, max(releaseSearches(c.Workflow), 3)).Needless() {
		c.add(c.aboutRelease(RuleReleaseUnneeded, r, NoDocument, fmt.Sprintf(
			"Nothing needs the release at %s to %s: the workflow is secure without it.", c.activity(r.At[0]), c.domain(r.To))))
	}
}

// releaseSearches bounds the searches that go into trying releases. Each release adds claims to search.
func releaseSearches(w *model.Workflow) int {
	return min(200, 400_000/size(w)/len(w.Domains)/(1+len(w.Releases)))
}

func (c *checker) isReleased(a model.ActivityID) bool {
	return slices.ContainsFunc(c.Releases, func(r model.Release) bool { return slices.Contains(r.At, a) })
}
