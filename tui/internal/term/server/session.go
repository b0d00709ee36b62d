package server

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"maps"
	"time"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"slosh/tui/internal/term/screen"
)

// maxSize bounds the cells drawn, whatever size a client claims.
var maxSize = screen.Size{Width: 400, Height: 150}

// What a client may leave in its environment.
const (
	maxVariables  = 64
	maxTextLength = 256
)

// Client is one attached terminal.
type Client struct {
	In  io.Reader
	Out io.Writer
	Env map[string]string // TERM, and what the client chose to send
	// Sizes holds the window's size at first, and its latest size after a change.
	Sizes <-chan screen.Size
	// Cell returns the pixels of a cell in that window, or zeros.
	Cell      func() image.Point
	WatchOnly bool
}

// serveSession answers a session's requests. It does so itself because the
// library's handler also accepts commands and agents, and keeps unbounded state.
func (s *Server) serveSession(ctx context.Context, connContext ssh.Context, conn *gossh.ServerConn, request gossh.NewChannel, handler Handler) {
	key, _ := connContext.Value(ssh.ContextKeyPublicKey).(ssh.PublicKey)
	granted := s.roleOf(key)
	if granted == noAccess {
		_ = request.Reject(gossh.Prohibited, "your key is no longer listed")
		return
	}
	if !s.sessions.tryAcquire() {
		_ = request.Reject(gossh.ResourceShortage, fmt.Sprintf("slosh is full: it takes %d at a time", cap(s.sessions)))
		return
	}
	defer s.sessions.release()
	channel, requests, err := request.Accept()
	if err != nil {
		return
	}
	defer channel.Close()

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	view := &viewport{sizes: make(chan screen.Size, 1)}
	client := Client{
		In:        &keyboard{in: channel, ended: cancel},
		Out:       &flowControlledWriter{channel: channel, conn: conn, timeout: s.options.StallTimeout},
		Sizes:     view.sizes,
		Cell:      view.cellSize,
		WatchOnly: granted == watcher,
	}
	started := make(chan startRequest, 1)
	go func() {
		defer cancel()
		handleRequests(requests, view, started)
	}()
	select {
	case begin := <-started:
		client.Env, err = begin.env, begin.refusal
	case <-ctx.Done():
		return
	}
	if err == nil {
		idle := connContext.Value(idleTimerKey{}).(*time.Timer)
		idle.Stop()
		who := fmt.Sprintf("%s (%s)", conn.RemoteAddr(), gossh.FingerprintSHA256(key))
		s.log.Printf("%s attached to %s", who, map[role]string{watcher: "watch", controller: "steer"}[granted])
		err = handler(ctx, client)
		s.log.Printf("%s detached", who)
	}
	// Sending the exit status must not block for ever on a client that reads nothing.
	defer time.AfterFunc(s.options.StallTimeout, func() { _ = conn.Close() }).Stop()
	var exit struct{ Status uint32 }
	if err != nil {
		exit.Status = 1
		fmt.Fprintf(channel.Stderr(), "slosh: %v\r\n", err)
	}
	_, _ = channel.SendRequest("exit-status", false, gossh.Marshal(exit))
}

// startRequest is a client's request to begin, and why it is refused if it is.
type startRequest struct {
	env     map[string]string
	refusal error
}

// handleRequests handles requests until the session closes, and sends at most one start.
func handleRequests(requests <-chan *gossh.Request, view *viewport, started chan<- startRequest) {
	env := map[string]string{}
	var terminal, begun bool
	for request := range requests {
		var pty struct {
			Term                      string
			Columns, Rows, Wide, High uint32
			Modes                     string
		}
		var window struct{ Columns, Rows, Wide, High uint32 }
		var variable struct{ Name, Value string }
		is := func(kind string, payload any) bool {
			return request.Type == kind && gossh.Unmarshal(request.Payload, payload) == nil
		}
		var begin *startRequest
		ok := true
		switch {
		case is("window-change", &window):
			view.resize(window.Columns, window.Rows, window.Wide, window.High)
		case begun:
			ok = false
		case is("pty-req", &pty) && len(pty.Term) <= maxTextLength:
			env["TERM"], terminal = pty.Term, true
			view.resize(pty.Columns, pty.Rows, pty.Wide, pty.High)
		case is("env", &variable) && len(request.Payload) <= maxTextLength && len(env) < maxVariables:
			env[variable.Name] = variable.Value
		case request.Type == "shell" && terminal:
			begin = &startRequest{env: maps.Clone(env)}
		case request.Type == "shell":
			begin = &startRequest{refusal: errors.New("the explorer needs a terminal: connect with ssh -t")}
		case request.Type == "exec":
			begin = &startRequest{refusal: errors.New("this server runs no commands: connect without one")}
		default:
			ok = false
		}
		_ = request.Reply(ok, nil)
		if begin != nil {
			begun = true
			started <- *begin
		}
	}
}
