package language

import (
	"slices"
	"strings"
	"unicode"
)

var (
	scopeNames = map[string]role{
		"execution": ownScope, "connector": ownScope, "externalTask": ownScope, "caseExecution": ownScope,
		"variableContainer": ownScope, "variableContext": ownScope, "variableScope": ownScope, "task": taskScope,
		"runtimeService": engineService, "taskService": engineService, "historyService": engineService, "formService": engineService,
		"managementService": engineService, "processEngine": engineService, "processEngineConfiguration": engineService,
	}
	// neighbours are the properties that lead to another scope.
	neighbours = map[string]role{
		"Execution": otherScope, "ProcessInstance": otherScope, "Parent": otherScope, "SuperExecution": otherScope,
		"ParentVariableScope": otherScope, "RootProcessInstance": otherScope, "Binding": otherScope,
		"ProcessEngine": engineService, "ProcessEngineServices": engineService, "RuntimeService": engineService, "TaskService": engineService,
	}
	scopeMethods = byWord(map[string]string{
		"get": `getVariable getVariableLocal getVariableTyped getVariableLocalTyped hasVariable hasVariableLocal getVariableInstance
			getVariableInstanceLocal getTransientVariable getTransientVariableLocal getDataObject containsVariable get_task_data_value`,
		"all": `getVariables getVariablesLocal getVariablesTyped getVariablesLocalTyped getVariableNames getVariableNamesLocal hasVariables
			hasVariablesLocal getVariableInstances getVariableInstancesLocal getTransientVariables getTransientVariablesLocal`,
		"set":    "setVariable setVariableLocal setTransientVariable setTransientVariableLocal",
		"remove": "removeVariable removeVariableLocal removeTransientVariable removeTransientVariableLocal",
		"set all": `setVariables setVariablesLocal setTransientVariables setTransientVariablesLocal removeVariables removeVariablesLocal
			removeTransientVariables removeTransientVariablesLocal`,
	})
	fixedProperties = set("EventName CurrentActivityName TaskDefinitionKey ProcessDefinitionKey CreateTime Canceled Ended TopicName Retries")
	taskFields      = set(`Name Description Assignee Owner Priority DueDate FollowUpDate Category FormKey Candidates CandidateUser
		CandidateUsers CandidateGroup CandidateGroups UserIdentityLink GroupIdentityLink`)
	// engineNames are filled in by an engine, so they need no label.
	engineNames       = set("loopCounter nrOfInstances nrOfActiveInstances nrOfCompletedInstances authenticatedUserId currentTenantId loop")
	variableFunctions = set("variables vars var")
	variableMaps      = set("locals globals vars dir get_current_task_data get_data_sizes")
	evaluators        = set("eval exec compile evaluate Function Eval GroovyShell ScriptEngineManager load __import__ invokeMethod forName _getframe currentframe")
	// wrappers give access to the fields of their argument.
	wrappers      = set("S JSON XML")
	pureFunctions = set(`abs all any bool chr dict divmod enumerate filter float format frozenset getattr hasattr hash hex int isinstance iter
		len list map max min next ord pow range repr reversed round set slice sorted str sum tuple type zip parseInt parseFloat isNaN isFinite
		encodeURI encodeURIComponent decodeURI decodeURIComponent now dateTime currentUser currentUserGroups print println printf sprintf setattr delattr`)
	libraries = set(`Math Integer Long Double Float Boolean String Number Object Array Date Map Set JSON BigDecimal BigInteger UUID Arrays
		Collections Objects Optional List ArrayList LinkedList HashMap LinkedHashMap TreeMap HashSet StringBuilder StringBuffer RegExp
		LocalDate LocalDateTime Instant Duration SimpleDateFormat JsonSlurper JsonOutput Variables Spin Error Exception RuntimeException
		IllegalArgumentException IllegalStateException ValueError BpmnError java console math json datetime timedelta re random uuid time`)
	changesArgument = set("addAll assign copy fill shuffle sort reverse swap setattr delattr defineProperty arraycopy")

	changingVerbs = strings.Fields(`add put set remove append insert push pop shift unshift splice clear delete update extend sort reverse
		discard setdefault popitem leftShift offer poll retain computeIf merge fill increment decrement prop attr`)
	keepingVerbs = strings.Fields(`get is has to as contains equals compare starts ends index last first size length count find filter map
		collect each forEach any every some all none reduce inject sum min max abs round floor ceil join split trim strip lstrip rstrip sub
		substring substr slice replace matches match test format concat plus minus multiply divide subtract negate upper lower title capitalize
		startswith endswith includes keys values items entry entries key value stream int long double float boolean string number char pad
		zfill copy clone elements take drop flatten flat group unique times upto isoformat strftime encode decode isdigit hashCode before after`)
	// copies give an object of their own.
	copies = set("copy clone collect map filter findAll slice concat plus toList toString split join")
)

func byWord(lists map[string]string) map[string]string {
	classes := map[string]string{}
	for class, words := range lists {
		for word := range strings.FieldsSeq(words) {
			classes[word] = class
		}
	}
	return classes
}

func isLibrary(name string) bool { return libraries[name] }

// hasVerb reports whether a method's name is the verb, or goes on from it with another word.
func hasVerb(method, verb string) bool {
	rest, found := strings.CutPrefix(method, verb)
	return found && (rest == "" || rest[0] == '_' || unicode.IsUpper(rune(rest[0])))
}

// changes reports whether a method is known to change its object, and keeps whether it is known not to.
func changes(method string) bool {
	return slices.ContainsFunc(changingVerbs, func(verb string) bool { return hasVerb(method, verb) }) ||
		strings.HasPrefix(method, "getAnd")
}

func keeps(method string) bool {
	return slices.ContainsFunc(keepingVerbs, func(verb string) bool { return hasVerb(method, verb) })
}
