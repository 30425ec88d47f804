package rules

// Action is something that a user does to a record.
type Action uint8

// The actions. Export and Share reach only the records and fields that Read does.
const (
	Create Action = iota
	Read
	Update
	Delete
	Export
	Share
	actionCount
)

var actionNames = []string{"create", "read", "update", "delete", "export", "share"}

const (
	anyAction  = "manage"
	anySubject = "all"
)

// Actions lists every action.
func Actions() []Action { return []Action{Create, Read, Update, Delete, Export, Share} }

// ParseAction returns the action with this name. The error suggests the nearest one.
func ParseAction(name string) (Action, error) {
	for action := range actionCount {
		if action.String() == name {
			return action, nil
		}
	}
	return 0, unknown("action", name, actionNames)
}

// String returns the action's name in a rule file.
func (a Action) String() string { return actionNames[a] }

// reads reports whether the action hands data out, and so needs Read and always covers the id.
func (a Action) reads() bool { return a == Read || a == Export || a == Share }
