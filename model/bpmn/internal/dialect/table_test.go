package dialect

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model/bpmn/internal/xmltree"
)

func TestEveryRowCanBeFollowed(t *testing.T) {
	for _, table := range append([]*table{standard()}, engines()...) {
		require.NotEmpty(t, table.rows, table.name)
		for place := range standard().syntaxes {
			assert.Contains(t, syntaxes, table.syntaxes[place], "%s: %s", table.name, place)
		}
		for key, rows := range table.rows {
			for _, row := range rows {
				where := table.name + ": " + key
				assert.True(t, row.verb == "gives" || row.verb == "follows" || verbs[row.verb] != nil, "%s: the verb %s", where, row.verb)
				if row.verb == "flag" {
					assert.Contains(t, flags, row.syntax, where)
				} else if row.syntax != "" {
					assert.True(t, syntaxes[row.syntax] != nil || placed[row.syntax] != nil || standard().syntaxes[row.syntax] != "", "%s: the syntax %s", where, row.syntax)
				}
				if when, stated := row.options["when"]; stated {
					assert.Contains(t, phases, when, where)
				}
				if scope := row.options["scope"]; scope != "" && scope != "result" {
					assert.Contains(t, scopes, scope, where)
				}
			}
		}
	}
}

// vendorFile reads one of the lists that .ci/engines installs.
func vendorFile(t *testing.T, path string) []byte {
	t.Helper()
	folder := os.Getenv("FLOWCERT_ENGINES")
	if folder == "" {
		t.Skip("SKIPPED: the vendors' lists are not installed; set FLOWCERT_ENGINES to the folder that .ci/engines prints")
	}
	data, err := os.ReadFile(filepath.Join(folder, filepath.FromSlash(path)))
	require.NoError(t, err)
	return data
}

// lists reports whether a table has a row for an element, or with a key like "@name" for its attribute.
func (t *table) lists(key string, elements ...string) bool {
	return slices.ContainsFunc(t.rows[key], func(r row) bool {
		tag := r.path[len(r.path)-1].tag
		return tag == "" || len(elements) == 0 || slices.Contains(elements, tag)
	})
}

type moddleType struct {
	Name                string
	IsAbstract          bool
	Extends, SuperClass []string
	Properties          []struct {
		Name, Type     string
		IsAttr, IsBody bool
	}
}

func tagOf(name string) string {
	name = name[strings.Index(name, ":")+1:]
	return strings.ToLower(name[:1]) + name[1:]
}

func TestEveryTypeOfCamundasModellersHasAClass(t *testing.T) {
	for name, path := range map[string]string{
		"camunda7": "camunda-bpmn-moddle/resources/camunda.json", "camunda8": "zeebe-bpmn-moddle/resources/zeebe.json",
	} {
		t.Run(name, func(t *testing.T) {
			var list struct {
				URI   string
				Types []moddleType
			}
			require.NoError(t, json.Unmarshal(vendorFile(t, path), &list))
			table, count := load(name), 0
			require.Contains(t, table.namespaces, list.URI)
			for _, kind := range list.Types {
				// A type is an element, or lends its attributes to those that derive from it or that it extends.
				var bearers []string
				for _, other := range list.Types {
					if slices.Contains(other.SuperClass, kind.Name) {
						bearers = append(bearers, tagOf(other.Name))
					}
				}
				if len(bearers)+len(kind.Extends) == 0 {
					bearers = []string{tagOf(kind.Name)}
					assert.True(t, table.lists(bearers[0]), "the element %s", bearers[0])
				}
				for _, p := range kind.Properties {
					switch count++; {
					case p.IsAttr && len(bearers) == 0:
						assert.True(t, table.lists("@"+tagOf(p.Name)), "%s of %s", p.Name, kind.Name)
					case p.IsAttr:
						for _, bearer := range bearers {
							assert.True(t, table.lists("@"+tagOf(p.Name), bearer), "%s of %s", p.Name, bearer)
						}
					case p.Type == "String" && !p.IsBody:
						assert.True(t, table.lists(p.Name), "the element %s", p.Name)
					}
				}
			}
			assert.Greater(t, count, 60)
			t.Logf("%d types with %d properties", len(list.Types), count)
		})
	}
}

func TestEveryNameOfFlowablesConverterHasAClass(t *testing.T) {
	table := load("flowable")
	source := vendorFile(t, "flowable-converter/org/flowable/bpmn/constants/BpmnXMLConstants.java")
	constants := regexp.MustCompile(`String (ELEMENT|ATTRIBUTE)_(\w+) *= *"([^"]+)"`).FindAllStringSubmatch(string(source), -1)
	require.Greater(t, len(constants), 200)
	for _, match := range constants {
		key := map[string]string{"ATTRIBUTE": "@"}[match[1]] + match[3]
		// Some constants are the values of an attribute, and some are misnamed.
		isValue := strings.HasPrefix(match[2], "VALUE_") || strings.Contains(match[2], "_TYPE_") && strings.HasPrefix(match[2], "LISTENER_")
		listed := func(key string) bool { return table.lists(key) || standard().lists(key) }
		assert.True(t, isValue || listed(key) || listed(match[3]), "%s_%s is %s", match[1], match[2], key)
	}
	t.Logf("%d constants", len(constants))
}

func TestEveryNameOfFlowablesSchemaHasAClass(t *testing.T) {
	schema, err := xmltree.Parse("schema", vendorFile(t, "flowable-converter/org/flowable/impl/bpmn/parser/flowable-bpmn-extensions.xsd"))
	require.NoError(t, err)
	table, count := load("flowable"), 0
	schema.Root.Walk(func(x *tree) bool {
		var bearers []string
		for at := x.Parent; at != nil && bearers == nil; at = at.Parent {
			if at.Tag == "element" {
				bearers = []string{at.Attribute("name")}
			}
		}
		switch name := x.Attribute("name"); {
		case name == "":
		case x.Tag == "attribute":
			count++
			assert.True(t, table.lists("@"+name, bearers...), "%s of %s", name, bearers)
		case x.Tag == "element":
			count++
			assert.True(t, table.lists(name) || standard().lists(name), "the element %s", name)
		}
		return true
	})
	assert.Greater(t, count, 80)
}
