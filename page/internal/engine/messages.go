package engine

import "quid/internal/output/render"

// A Request is one thing that the page asks for. Do says which of the other fields count.
type Request struct {
	Do      Verb   `json:"do"`
	Text    string `json:"text"`
	File    File   `json:"file"`
	Work    Work   `json:"work"`
	Columns int    `json:"columns"` // of the log
}

// ChangesGoal reports whether the request may, so that what is being looked out for is of no more use.
func (r Request) ChangesGoal() bool { return r.Do == Start || r.Do == Enter || r.Do == Link }

// A Verb is a kind of request.
type Verb string

// The verbs.
const (
	Start    Verb = "start"    // from the Work
	Enter    Verb = "enter"    // the Text, as at the prompt
	Complete Verb = "complete" // the Text
	Moves    Verb = "moves"    // on the hypothesis whose label is the Text, or on the conclusion
	Show     Verb = "show"     // the proof of the theorem whose name is the Text
	Link     Verb = "link"     // run the Text, which is a stranger's script
	Keep     Verb = "keep"     // the File, for commands to name
	Clear    Verb = "clear"    // the File; the Text, if any, is as for quid clear --why
)

// Work is what the page keeps of a conversation.
type Work struct {
	Journal      string `json:"journal"`
	Lesson       int    `json:"lesson"`
	LessonScript string `json:"lessonScript"`
	Files        []File `json:"files"`
}

// A File is one that the user has given, or one for them to download.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// An Event is one thing that the page is told. A request ends with the one that has its Reply.
type Event struct {
	Block    *Block         `json:"block,omitempty"`
	Journal  string         `json:"journal,omitempty"` // to add to the Work's
	Written  *File          `json:"written,omitempty"`
	DeadEnd  []render.Piece `json:"deadEnd,omitempty"`  // comes after the reply
	Progress string         `json:"progress,omitempty"` // how a search stands
	Reply    *Reply         `json:"reply,omitempty"`
}

// A Block is one entry of the log.
type Block struct {
	Kind   string         `json:"kind"` // "lines" and "fault" are laid out already, and "prose" flows
	Pieces []render.Piece `json:"pieces"`
}

// A Reply has those parts that its request asks for.
type Reply struct {
	State      *State      `json:"state,omitempty"`
	Started    *Started    `json:"started,omitempty"`
	Unfinished bool        `json:"unfinished,omitempty"` // the command needs another line, and was not run
	Completion *Completion `json:"completion,omitempty"`
	Menu       *Menu       `json:"menu,omitempty"`
	Clearing   *Clearing   `json:"clearing,omitempty"`
}

// Started is the reply to a start.
type Started struct {
	Journal  string    `json:"journal"` // in place of the Work's
	Fault    string    `json:"fault"`   // why not all of the Work is back, if it is not
	Lessons  []string  `json:"lessons"`
	Examples []Example `json:"examples"`
}

// An Example is one of the scripts that come with quid.
type Example struct {
	Name    string   `json:"name"`
	Summary string   `json:"summary"`
	Opening []string `json:"opening"` // its commands up to the statement of its first proof, if it has one
}

// A Completion is words that may follow Before, which is the start of the text.
type Completion struct {
	Before string   `json:"before"`
	Words  []string `json:"words"`
}
