package server

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"slosh/tui/internal/testing/screentest"
)

// privateDir returns a folder that only this user can write to, whatever the umask.
func privateDir(t *testing.T) string {
	dir := t.TempDir()
	check(t, os.Chmod(dir, 0o700))
	return dir
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newKey(t *testing.T) (gossh.Signer, string) {
	_, private, err := ed25519.GenerateKey(nil)
	check(t, err)
	signer, err := gossh.NewSignerFromKey(private)
	check(t, err)
	return signer, string(gossh.MarshalAuthorizedKey(signer.PublicKey()))
}

func options(t *testing.T, authorized string) Options {
	dir := privateDir(t)
	o := Options{Address: "127.0.0.1:0", AuthorizedKeys: filepath.Join(dir, "keys"), HostKey: filepath.Join(dir, "new", "host"), MaxClients: 2, Log: io.Discard}
	check(t, os.WriteFile(o.AuthorizedKeys, []byte(authorized), 0o600))
	return o
}

func serve(t *testing.T, o Options, handler Handler) *Server {
	s, err := Listen(o)
	check(t, err)
	done := make(chan error)
	go func() { done <- s.Serve(t.Context(), handler) }()
	t.Cleanup(func() { check(t, <-done) })
	return s
}

// greet tells a client what the server knows of it, and waits for it to leave.
func greet(ctx context.Context, c Client) error {
	fmt.Fprintf(c.Out, "%v %s %v\n", <-c.Sizes, c.Env["TERM"], c.WatchOnly)
	<-ctx.Done()
	return nil
}

func dial(s *Server, auth gossh.AuthMethod) (*gossh.Client, error) {
	return gossh.Dial("tcp", s.Addr().String(), &gossh.ClientConfig{Auth: []gossh.AuthMethod{auth}, HostKeyCallback: gossh.FixedHostKey(s.hostKey.PublicKey())})
}

func connect(t *testing.T, s *Server, key gossh.Signer) *gossh.Client {
	client, err := dial(s, gossh.PublicKeys(key))
	check(t, err)
	t.Cleanup(func() { _ = client.Close() })
	return client
}

// shell opens a terminal session and returns the first of its output.
func shell(t *testing.T, client *gossh.Client, width, height int) string {
	session, err := client.NewSession()
	if err != nil {
		return err.Error()
	}
	out, _ := session.StdoutPipe()
	_, _ = session.StdinPipe()
	check(t, session.RequestPty("xterm", height, width, nil))
	check(t, session.Shell())
	greeting := make([]byte, 100)
	n, _ := out.Read(greeting)
	return strings.TrimSpace(string(greeting[:n]))
}

func TestOnlyListedKeysGetInWithTheirRoles(t *testing.T) {
	controller, controllerLine := newKey(t)
	watcher, watcherLine := newKey(t)
	restricted, restrictedLine := newKey(t)
	stranger, _ := newKey(t)
	o := options(t, "# team\r\nnot a key\nno-port-forwarding "+controllerLine+watcherLine+`command="backup" `+restrictedLine)
	o.WatchKeys = filepath.Join(privateDir(t), "watch")
	check(t, os.WriteFile(o.WatchKeys, []byte(watcherLine), 0o600))
	s := serve(t, o, greet)
	for i, auth := range []gossh.AuthMethod{gossh.PublicKeys(stranger), gossh.PublicKeys(restricted), gossh.Password("")} {
		if _, err := dial(s, auth); err == nil {
			t.Errorf("login %d was accepted", i)
		}
	}
	if got := shell(t, connect(t, s, controller), 100_000, 30); got != "{400 30} xterm false" {
		t.Errorf("the controller got %q", got)
	}
	if got := shell(t, connect(t, s, watcher), 0, 0); got != "{80 24} xterm true" {
		t.Errorf("the watcher got %q", got)
	}
	if got := shell(t, connect(t, s, controller), 80, 24); !strings.Contains(got, "slosh is full") {
		t.Errorf("a third client got %q", got)
	}
	check(t, os.WriteFile(o.AuthorizedKeys, nil, 0o600))
	if _, err := dial(s, gossh.PublicKeys(controller)); err == nil {
		t.Error("a removed key still gets in")
	}
}

func TestClientsGetNothingButATerminal(t *testing.T) {
	key, line := newKey(t)
	s := serve(t, options(t, line), greet)
	client := connect(t, s, key)
	if _, err := client.Dial("tcp", s.Addr().String()); err == nil {
		t.Error("a connection was forwarded")
	}
	if _, err := client.Listen("tcp", "127.0.0.1:0"); err == nil {
		t.Error("a port was forwarded")
	}
	session, err := client.NewSession()
	check(t, err)
	if session.RequestSubsystem("sftp") == nil {
		t.Error("sftp was accepted")
	}
	if output, err := session.CombinedOutput("echo hello"); err == nil || !strings.Contains(string(output), "runs no commands") {
		t.Errorf("a command gave %q, %v", output, err)
	}
}

func TestHostKeyIsPrivateAndLasts(t *testing.T) {
	_, line := newKey(t)
	o := options(t, line)
	if first, second := serve(t, o, greet), serve(t, o, greet); first.Fingerprint() != second.Fingerprint() {
		t.Error("the key changed")
	}
	if runtime.GOOS == "windows" {
		return
	}
	if info, err := os.Stat(o.HostKey); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v", info, err)
	}
	check(t, os.Chmod(o.HostKey, 0o644))
	if _, err := Listen(o); err == nil || !strings.Contains(err.Error(), "chmod 600") {
		t.Errorf("got %v", err)
	}
	if _, err := Listen(options(t, "# nobody\n")); err == nil || !strings.Contains(err.Error(), "no usable public key") {
		t.Errorf("got %v", err)
	}
}

func TestStalledClientIsDropped(t *testing.T) {
	key, line := newKey(t)
	o := options(t, line)
	o.StallTimeout = 300 * time.Millisecond
	var dropped atomic.Bool
	s := serve(t, o, func(_ context.Context, c Client) (err error) {
		for err == nil {
			_, err = c.Out.Write(make([]byte, 20_000))
		}
		dropped.Store(true)
		return err
	})
	shell(t, connect(t, s, key), 80, 24) // which reads no further
	if !screentest.Eventually(func() bool { return dropped.Load() && len(s.sessions)+len(s.connections) == 0 }) {
		t.Error("it still holds its place")
	}
}

func TestReconnectingLeavesNothingBehind(t *testing.T) {
	key, line := newKey(t)
	s := serve(t, options(t, line), greet)
	visit := func() {
		client := connect(t, s, key)
		if got := shell(t, client, 80, 24); got != "{80 24} xterm false" {
			t.Fatalf("got %q", got)
		}
		_ = client.Close()
		screentest.Eventually(func() bool { return len(s.sessions)+len(s.connections) == 0 })
	}
	visit()
	before := runtime.NumGoroutine()
	for range 40 {
		visit()
	}
	if !screentest.Eventually(func() bool { return runtime.NumGoroutine() <= before }) {
		t.Errorf("%d goroutines became %d", before, runtime.NumGoroutine())
	}
}
