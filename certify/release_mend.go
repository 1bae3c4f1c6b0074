package certify

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"flowcert/certify/internal/release"
	"flowcert/certify/search"
	"flowcert/model"
)

// releaseMend offers a release at the obstacle, or else at the service that lowered its secret.
func (t *trials) releaseMend(o *search.Obstacle, observers []model.DomainID) []Mend {
	if t.releases == nil {
		return nil
	}
	sites := []model.ActivityID{o.Activity}
	if lowering, lowered := t.lowering(o); lowered && lowering.Activity != o.Activity {
		sites = append(sites, lowering.Activity)
	}
	for _, site := range sites {
		if key, at := t.releaseSite(site); len(at) > 0 {
			if offers := t.releases.Settle(o, at, t.lowest(observers)); len(offers) > 0 {
				return []Mend{t.describeOffers(key, offers)}
			}
		}
	}
	return nil
}

// releaseSite gives what "at" must say to release the activity, and all that this then covers.
func (c *checker) releaseSite(id model.ActivityID) (key string, at []model.ActivityID) {
	a := &c.Activities[id]
	if a.Kind != model.KindGateway && a.Kind != model.KindService {
		return "", nil
	}
	if c.Reading == nil {
		return a.ID, []model.ActivityID{id}
	}
	for _, site := range c.Reading.Sites {
		if !slices.Contains(site.Activities, a.ID) {
			continue
		}
		for _, member := range site.Activities {
			at = append(at, model.ActivityID(slices.IndexFunc(c.Activities, func(b model.Activity) bool { return b.ID == member })))
		}
		return site.Key, at
	}
	return "", nil
}

// lowest keeps enough of the domains that one of them flows to each.
func (c *checker) lowest(domains []model.DomainID) []model.DomainID {
	var kept []model.DomainID
	for _, d := range domains {
		if !slices.ContainsFunc(kept, func(below model.DomainID) bool { return c.Flows(below, d) }) {
			kept = append(slices.DeleteFunc(kept, func(above model.DomainID) bool { return c.Flows(d, above) }), d)
		}
	}
	return kept
}

func (c *checker) describeOffers(key string, offers []release.Offer) Mend {
	mend := Mend{Kind: MendRelease, Activities: offers[0].At, Documents: offers[0].Of, Domain: offers[0].To}
	if len(c.Releases) == 0 {
		mend.Paste = []string{"releases:"}
	}
	var sentences []string
	for _, offer := range offers {
		outlet := outletOf(c.Workflow, &offer.Release)
		where := "add this release"
		if offer.Replaces != nil {
			where = fmt.Sprintf("put this in place of the release on line %d", offer.Replaces.Position.Line)
		}
		sentences = append(sentences, fmt.Sprintf("If %s may learn %s (%s), %s.", c.domain(offer.To), outlet.Outcome(c.Workflow), outlet.Amount(), where))
		mend.Paste = append(mend.Paste, c.releaseLine(key, &offer))
	}
	mend.Text = strings.Join(sentences, " ")
	return mend
}

func (c *checker) releaseLine(key string, offer *release.Offer) string {
	at := scalar(key)
	if c.Reading == nil && len(offer.At) > 1 {
		at = flowList(offer.At, func(a model.ActivityID) string { return c.Activities[a].ID })
	}
	line := fmt.Sprintf("  - {at: %s, to: %s, of: %s", at, scalar(c.domain(offer.To)), flowList(offer.Of, c.spelling))
	if offer.Key != nil {
		line += ", key: " + scalar(c.spelling(*offer.Key))
	}
	return line + ", why: " + scalar(cmp.Or(offer.Why, "TODO")) + "}"
}

func (c *checker) spelling(i model.DocumentID) string {
	if c.Reading == nil {
		return c.document(i)
	}
	return cmp.Or(c.Reading.Spellings[c.document(i)], c.document(i))
}

func flowList[T any](items []T, name func(T) string) string {
	scalars := make([]string, len(items))
	for k, item := range items {
		scalars[k] = scalar(name(item))
	}
	return "[" + strings.Join(scalars, ", ") + "]"
}

var plainScalar = regexp.MustCompile(`^\pL[\pL\pN_.-]*( [\pL\pN_.-]+)*$`)

// scalar writes a text as YAML. Go's escapes are among YAML's.
func scalar(text string) string {
	if plainScalar.MatchString(text) && !strings.EqualFold(text, "null") {
		return text
	}
	return strconv.Quote(text)
}
