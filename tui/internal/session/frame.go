package session

import (
	"image"
	"slices"
	"time"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/timeline"
)

// View is what a viewer wants in its frames.
type View struct {
	// Geometry is the one that Camera and Cursor refer to. They are ignored for any other.
	Geometry      *heatmap.Geometry
	Camera        heatmap.Camera
	Follow        bool // the camera keeps the heap in the middle and its wave in view, if the run has one
	Form          Form
	Slice         Slice
	Columns, Rows int // of each map; 0 for none
	Layer         Layer
	Value         string  // of the rule, that RuleLayer shows
	Limit         float64 // of a fixed shading, or 0
	Stretch       bool    // an adaptive shading has no floor
	Cursor        int     // the node to inspect, or -1
	Edge          int     // the neighbour whose edge the inspection must list
	// Cell, unless zero, has the pixels of a cell, and asks for a Snapshot beside each map.
	Cell image.Point

	Bins     int // the most bars of a histogram; 0 for none
	Spectrum bool
	Bounds   bool
	Table    TableView
}

// of returns the view as it applies to a geometry.
func (v View) of(geometry *heatmap.Geometry) View {
	if v.Geometry != geometry {
		v.Camera, v.Cursor = heatmap.Camera{}, -1
	}
	return v
}

// Frame is the state of a session as one viewer sees it. It is immutable.
type Frame struct {
	View    View
	Setup   Setup
	Running bool
	Pace    int     // the rounds a second aimed at
	Rate    float64 // and those achieved
	Until   string  // the condition that the run is heading for
	Task    *Task   // what is being built or replayed, if anything
	Notice  Notice
	Viewers int
	// Resuming is the checkpoint that the session starts from, if any.
	Resuming string
	// Scene is the one that was opened last, if any. Each opening makes a new pointer.
	Scene *scenes.Choice
	// Lead is the view of whoever steered last, if anybody has. Each change makes a new pointer.
	Lead *scenes.View

	// The rest is empty until the first run is built.
	Geometry *heatmap.Geometry
	Preview  bool              // the runs are at round 0, and wait for the Task
	Runs     []Run             // from left to right
	Primary  int               // the one that takes all edits, and that Spectrum and Divergence describe
	Legend   heatmap.Legend    // of all the runs' maps
	Shown    *heatmap.Geometry // where the maps have the nodes
	Camera   heatmap.Camera    // that they were made with
	Spectrum *Spectrum
	Table    *Table
	// Divergence is Υ: 0 while it is being found, and NaN if that would take too long.
	Divergence float64
	// Steady is the long run under each scheme, once it is found, where tokens come and go.
	Steady map[engine.Scheme]theory.Steady

	Edits   []timeline.Edit // from round 0 on, also those still to come
	Undo    string          // what Undo would take back, if anything
	Dial    Dial
	Mistake *Mistake // in a rule, until the runs change or it is cancelled
	Scan    *Scan    // nil if there is none of the present runs

	KeyframeBytes, HistoryBytes int64

	commandSpec  commandSpec
	commandSpecs []commandSpec
}

// Run is one simulation in a frame.
type Run struct {
	Label      string // in a comparison
	Config     engine.Config
	Scheme     engine.Scheme // of the next round
	Beta       float64       // NaN while it waits for λ; the next round's if a rule sets it
	Lambda     float64       // NaN until it is found; so long, there is no Prediction
	NoLambda   error         // why it will not be
	Kernel     string
	Colouring  engine.Colouring // without colours, unless the scheme uses them
	Partial    bool             // the impact covers the slowest eigenspaces only
	Metrics    engine.Metrics
	Summary    engine.Summary
	Prediction theory.Prediction
	Edited     bool // tokens or β were changed by hand, so the prediction may not hold
	History    timeline.History
	Abandoned  []timeline.History

	// NetworkEdited is set once a link or a speed has been changed. There is then no Prediction,
	// and Config has the present speeds.
	NetworkEdited bool
	Cuts          [][2]int
	SpeedChanges  map[int]float64

	Map       *heatmap.Map
	Profile   *heatmap.Profile // in place of the Map
	Snapshot  *heatmap.Snapshot
	Node      *Inspection
	Histogram *Histogram
}

// IsCut reports whether the link between two nodes is cut.
func (r *Run) IsCut(a, b int) bool { return slices.Contains(r.Cuts, [2]int{min(a, b), max(a, b)}) }

// Task is slow work in progress.
type Task struct {
	Name     string
	Fraction float64 // negative if unknown
	began    time.Time
}

// Notice is a line for the viewer.
type Notice struct {
	Text   string
	Failed bool
	// Undoable is set if the text is about a change that Undo takes back.
	Undoable bool
	At       time.Time
}
