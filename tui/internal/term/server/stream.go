package server

import (
	"io"
	"time"

	gossh "golang.org/x/crypto/ssh"
)

// maxUnacknowledged is how much output may be on its way to a client.
const maxUnacknowledged = 64 << 10

// flowControlledWriter is a writer that blocks while the client is behind. Without it,
// socket buffers would take in megabytes of frames and play them out later.
type flowControlledWriter struct {
	channel gossh.Channel
	conn    io.Closer
	timeout time.Duration
	pending int
}

func (w *flowControlledWriter) Write(p []byte) (int, error) {
	defer time.AfterFunc(w.timeout, func() { _ = w.conn.Close() }).Stop()
	n, err := w.channel.Write(p)
	if w.pending += n; err == nil && w.pending >= maxUnacknowledged {
		w.pending = 0
		// Any reply, even a refusal, shows that the client has got this far.
		_, err = w.channel.SendRequest("keepalive@openssh.com", true, nil)
	}
	return n, err
}

// keyboard reads a client's keys, and calls ended when there can be no more.
type keyboard struct {
	in    io.Reader
	ended func()
}

func (k *keyboard) Read(p []byte) (int, error) {
	n, err := k.in.Read(p)
	if err != nil {
		k.ended()
	}
	return n, err
}
