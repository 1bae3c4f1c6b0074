package source

import "strings"

// readGroups gives each user task the groups whose members may take it.
func (r *reader) readGroups() {
	for _, x := range r.byTag["userTask"] {
		n := r.nodes[x]
		if n == nil {
			continue
		}
		for _, list := range []string{vendorGroups(x), assignedGroups(x)} {
			n.Groups = addNew(n.Groups, splitGroups(list)...)
		}
		for owner := range x.All("potentialOwner") {
			for _, name := range splitGroups(owner.First("resourceAssignmentExpression").First("formalExpression").Text()) {
				if inner, marked := strings.CutPrefix(name, "group("); marked {
					n.Groups = addNew(n.Groups, strings.TrimSpace(strings.TrimSuffix(inner, ")")))
				} else if !strings.HasPrefix(name, "user(") {
					n.Groups = addNew(n.Groups, name)
				}
			}
		}
	}
}

// vendorGroups reads the attribute of Camunda 7, Operaton, Flowable and Activiti.
func vendorGroups(x *tree) string {
	for _, a := range x.Attributes {
		if a.Name.Local == "candidateGroups" {
			return a.Value
		}
	}
	return ""
}

// assignedGroups reads the extension element of Camunda 8.
func assignedGroups(x *tree) string {
	if extensions := x.First("extensionElements"); extensions != nil {
		for _, part := range extensions.Children {
			if part.Tag == "assignmentDefinition" {
				return part.Attribute("candidateGroups")
			}
		}
	}
	return ""
}

// splitGroups keeps an expression whole: it stands for whichever groups it gives.
func splitGroups(list string) []string {
	names := []string{list}
	if list = strings.TrimSpace(list); !strings.HasPrefix(list, "=") && !strings.Contains(list, "{") {
		names = strings.Split(list, ",")
	}
	var groups []string
	for _, name := range names {
		if name = Tidy(name); name != "" {
			groups = append(groups, name)
		}
	}
	return groups
}
