package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"sync"
	"time"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// Options configure a server.
type Options struct {
	Address        string
	AuthorizedKeys string // the file of keys that may steer
	WatchKeys      string // the file of keys that may only watch, or ""
	HostKey        string // the file of the server's own key, made if it is missing
	MaxClients     int
	Log            io.Writer
	// StallTimeout is how long a client may leave output unread. 0 means a minute.
	StallTimeout time.Duration
}

// Handler runs the program for one client, until it quits or ctx ends.
type Handler func(ctx context.Context, client Client) error

const (
	// loginTimeout is how long a connection may stay open without a session.
	loginTimeout = 30 * time.Second
	// spareConnections may be logging in while the sessions are full.
	spareConnections = 16
)

// Server is a listening SSH server.
type Server struct {
	options  Options
	listener net.Listener
	hostKey  gossh.Signer
	log      *log.Logger

	connections, sessions semaphore

	reading    sync.Mutex
	lastAccess access // the key files as they were when their warnings were logged
}

// semaphore limits the number of connections or sessions.
type semaphore chan struct{}

func (p semaphore) tryAcquire() bool {
	select {
	case p <- struct{}{}:
		return true
	default:
		return false
	}
}

func (p semaphore) release() { <-p }

// Listen checks the key files and opens the address.
func Listen(o Options) (*Server, error) {
	if o.StallTimeout == 0 {
		o.StallTimeout = time.Minute
	}
	s := &Server{
		options:     o,
		log:         log.New(o.Log, "", log.LstdFlags),
		connections: make(semaphore, o.MaxClients+spareConnections),
		sessions:    make(semaphore, o.MaxClients),
	}
	if err := s.checkKeyFiles(); err != nil {
		return nil, err
	}
	var err error
	if s.hostKey, err = loadHostKey(o.HostKey); err != nil {
		return nil, err
	}
	if s.listener, err = net.Listen("tcp", o.Address); err != nil {
		return nil, err
	}
	return s, nil
}

// Addr returns the address that the server listens on.
func (s *Server) Addr() net.Addr { return s.listener.Addr() }

// Fingerprint returns the host key's fingerprint as ssh shows it.
func (s *Server) Fingerprint() string { return gossh.FingerprintSHA256(s.hostKey.PublicKey()) }

// Serve runs the handler for each client until ctx ends.
func (s *Server) Serve(ctx context.Context, handler Handler) (err error) {
	server := &ssh.Server{
		Version:                  "slosh",
		HostSigners:              []ssh.Signer{s.hostKey},
		ServerConfigCallback:     func(ssh.Context) *gossh.ServerConfig { return secureConfig() },
		PublicKeyHandler:         func(_ ssh.Context, key ssh.PublicKey) bool { return s.roleOf(key) != noAccess },
		ConnCallback:             s.admit,
		ConnectionFailedCallback: s.logFailure,
		RequestHandlers:          map[string]ssh.RequestHandler{},
		ChannelHandlers: map[string]ssh.ChannelHandler{
			"session": func(_ *ssh.Server, conn *gossh.ServerConn, channel gossh.NewChannel, connContext ssh.Context) {
				s.serveSession(ctx, connContext, conn, channel, handler)
			},
		},
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err = <-failed:
		err = fmt.Errorf("cannot accept connections: %w", err)
	case <-ctx.Done():
		s.awaitSessions()
	}
	_ = server.Close()
	_ = s.listener.Close()
	return err
}

// awaitSessions gives the sessions a moment to restore their terminals, by waiting for all their slots.
func (s *Server) awaitSessions() {
	deadline := time.After(3 * time.Second)
	for range cap(s.sessions) {
		select {
		case s.sessions <- struct{}{}:
		case <-deadline:
			return
		}
	}
}

type idleTimerKey struct{}

// admit caps the number of connections and the time that one may sit idle.
func (s *Server) admit(connContext ssh.Context, conn net.Conn) net.Conn {
	if !s.connections.tryAcquire() {
		return nil
	}
	idle := time.AfterFunc(loginTimeout, func() { _ = conn.Close() })
	connContext.SetValue(idleTimerKey{}, idle)
	context.AfterFunc(connContext, func() {
		idle.Stop()
		s.connections.release()
	})
	return conn
}

func (s *Server) logFailure(conn net.Conn, err error) {
	if mismatch, is := errors.AsType[*gossh.AlgorithmNegotiationError](err); is {
		s.log.Printf("%s did not log in: it offers no secure algorithm for %s", conn.RemoteAddr(), mismatch.What)
		return
	}
	s.log.Printf("%s did not log in", conn.RemoteAddr())
}
