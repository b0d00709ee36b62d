package keymap

// Action is something a key does. Its value is its name in the configuration file.
type Action string

// The explorer's actions.
const (
	Pause   Action = "pause"
	Step    Action = "step"
	Back    Action = "back"
	Skip    Action = "skip"
	Rewind  Action = "rewind"
	GoTo    Action = "go_to"
	Until   Action = "until"
	Faster  Action = "faster"
	Slower  Action = "slower"
	Restart Action = "restart"

	Switch         Action = "switch"
	Scheme         Action = "scheme"
	Undo           Action = "undo"
	Redo           Action = "redo"
	Edits          Action = "edits"
	Scenes         Action = "scenes"
	NextScene      Action = "next_scene"
	PreviousScene  Action = "previous_scene"
	Beta           Action = "beta"
	DialDown       Action = "dial_down"
	DialUp         Action = "dial_up"
	ChooseDial     Action = "choose_dial"
	EditRule       Action = "edit_rule"
	Scan           Action = "scan"
	Rebalance      Action = "rebalance"
	Drop           Action = "drop"
	Cut            Action = "cut"
	Speed          Action = "speed"
	Compare        Action = "compare"
	CompareWith    Action = "compare_with"
	Settings       Action = "settings"
	TrackImpact    Action = "track_impact"
	TrackDeviation Action = "track_deviation"
	TrackTraffic   Action = "track_traffic"

	ZoomIn       Action = "zoom_in"
	ZoomOut      Action = "zoom_out"
	Fit          Action = "fit"
	Left         Action = "left"
	Down         Action = "down"
	Up           Action = "up"
	Right        Action = "right"
	PanLeft      Action = "pan_left"
	PanDown      Action = "pan_down"
	PanUp        Action = "pan_up"
	PanRight     Action = "pan_right"
	Inspect      Action = "inspect"
	Find         Action = "find"
	NextEdge     Action = "next_edge"
	PreviousEdge Action = "previous_edge"
	Follow       Action = "follow"
	Layer        Action = "layer"
	Shading      Action = "shading"
	Stretch      Action = "stretch"
	Form         Action = "form"
	SliceDown    Action = "slice_down"
	SliceUp      Action = "slice_up"
	FollowWave   Action = "follow_wave"

	NextPage      Action = "next_page"
	MapPage       Action = "map"
	ChartsPage    Action = "charts"
	HistogramPage Action = "histogram"
	SpectrumPage  Action = "spectrum"
	BoundsPage    Action = "bounds"
	NodesPage     Action = "nodes"
	Reverse       Action = "reverse"
	Metric        Action = "metric"
	LogAxis       Action = "log_axis"
	Theme         Action = "theme"
	Details       Action = "details"
	FollowView    Action = "follow_view"

	SavePicture    Action = "save_picture"
	SaveFigureAs   Action = "save_figure_as"
	SaveMetrics    Action = "save_metrics"
	SaveCheckpoint Action = "save_checkpoint"
	SaveScene      Action = "save_scene"

	Help     Action = "help"
	Commands Action = "commands"
	Tips     Action = "tips"
	Close    Action = "close"
	Redraw   Action = "redraw"
	Suspend  Action = "suspend"
	Quit     Action = "quit"
)

func defaults() []Group {
	return []Group{{"Time", []Binding{
		bind(Pause, "pause or resume", "space"),
		bind(Step, "step one round", "n"),
		bind(Back, "step back", "b"),
		bind(Skip, "100 rounds on", "]"),
		bind(Rewind, "100 rounds back", "["),
		bind(GoTo, "go to a round", "g"),
		bind(Until, "run until a condition", "u"),
		bind(Faster, "faster, up to flat out", "+", "="),
		bind(Slower, "slower", "-", "_"),
		bind(Restart, "restart", "r"),
	}}, {"Experiment", []Binding{
		bind(Switch, "switch FOS/SOS", "s"),
		bindIfFree(Scheme, "choose any scheme", "S"),
		bind(Beta, "change β from here on", "B"),
		bindIfFree(DialDown, "turn the dial down", "<"),
		bindIfFree(DialUp, "turn the dial up", ">"),
		bindIfFree(ChooseDial, "choose the dial's number", "V"),
		bindIfFree(Scan, "scan the dial's range", "A"),
		bindIfFree(EditRule, "edit or begin a rule", "ctrl+e"),
		bindIfFree(Rebalance, "rebalance the mesh", "N"),
		bind(Drop, "drop tokens at the cursor", "d"),
		bindIfFree(Cut, "cut or mend the chosen link", "X"),
		bindIfFree(Speed, "change the node's speed", "*"),
		bindIfFree(Undo, "undo the last change", "U"),
		bindIfFree(Redo, "redo it", "ctrl+r"),
		bindIfFree(Edits, "list the edits", "E"),
		bindIfFree(Scenes, "pick a scene", "p"),
		bindIfFree(NextScene, "next scene", ")"),
		bindIfFree(PreviousScene, "previous scene", "("),
		bind(Compare, "compare side by side", "c"),
		bind(CompareWith, "compare with any setting", "C"),
		bind(Settings, "settings, command line", "o"),
		bind(TrackImpact, "track eigenvector impact", "I"),
		bind(TrackDeviation, "track deviation from ideal", "D"),
		bindIfFree(TrackTraffic, "track the traffic", "F"),
	}}, {"Map", []Binding{
		bind(ZoomIn, "zoom in on map or charts", "z"),
		bind(ZoomOut, "zoom out", "x", "Z"),
		bind(Fit, "show everything", "0"),
		bind(Inspect, "inspect a node or a round", "i"),
		bind(Find, "find a node", "/"),
		bindIfFree(NextEdge, "choose the next edge", "e"),
		bindIfFree(PreviousEdge, "choose the previous edge", "w"),
		bindIfFree(Follow, "go to neighbour or round", "enter"),
		bind(Layer, "next layer", "v"),
		bindIfFree(Form, "map, profile or rings", "G"),
		bindIfFree(SliceDown, "slice a solid mesh lower", "{"),
		bindIfFree(SliceUp, "slice it higher", "}"),
		bind(Shading, "adaptive or ±10 shading", "f"),
		bindIfFree(Stretch, "stretch tiny differences"),
		bindIfFree(FollowWave, "centre the heap, or not"),
		bind(Left, "cursor or map left", "left", "h"),
		bind(Down, "cursor or map down", "down", "j"),
		bind(Up, "cursor or map up", "up", "k"),
		bind(Right, "cursor or map right", "right", "l"),
		bind(PanLeft, "pan left", "H", "shift+left"),
		bind(PanDown, "pan down", "J", "shift+down"),
		bind(PanUp, "pan up", "K", "shift+up"),
		bind(PanRight, "pan right", "L", "shift+right"),
	}}, {"Pages", []Binding{
		bind(NextPage, "next page", "tab"),
		bind(MapPage, "map", "1"),
		bind(ChartsPage, "charts", "2"),
		bind(HistogramPage, "load histogram", "3"),
		bind(SpectrumPage, "spectrum", "4"),
		bind(BoundsPage, "measured against bounds", "5"),
		bindIfFree(NodesPage, "table of nodes", "6"),
		bindIfFree(Reverse, "reverse the table's order", "R"),
		bindIfFree(Details, "details of the run", "y"),
		bind(Metric, "one chart or all", "m"),
		bind(LogAxis, "log or linear axis", "a"),
		bind(Theme, "next theme", "t"),
		bindIfFree(FollowView, "follow whoever steers", "ctrl+f"),
	}}, {"Save", []Binding{
		bind(SavePicture, "save the page as a figure", "P"),
		bindIfFree(SaveFigureAs, "save as PNG, SVG, PDF", "ctrl+p"),
		bind(SaveMetrics, "save the metrics", "M"),
		bind(SaveCheckpoint, "save a checkpoint", "W"),
		bindIfFree(SaveScene, "save a scene", "ctrl+s"),
	}}, {"General", []Binding{
		bind(Help, "explain this page", "?"),
		bindIfFree(Commands, "search all commands", ":"),
		bindIfFree(Tips, "tips on or off", "T"),
		bind(Close, "close or cancel", "esc"),
		bind(Redraw, "redraw the screen", "ctrl+l"),
		bind(Suspend, "suspend to the shell", "ctrl+z"),
		bind(Quit, "quit", "q"),
	}}}
}
