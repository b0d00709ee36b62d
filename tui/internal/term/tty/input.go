package tty

import (
	"bytes"
	"context"
	"io"
	"os"
	"runtime"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/cancelreader"
)

// Reply is a whole control sequence that is neither a key nor the mouse, from its
// escape to its terminator: usually the terminal's answer to a query.
type Reply string

// IsConsole reports whether keys is the Windows console, which has events instead
// of bytes and is left to bubbletea. It cannot carry a [Reply].
func IsConsole(keys io.Reader) bool {
	file, ok := keys.(interface{ Fd() uintptr })
	return runtime.GOOS == "windows" && ok && file.Fd() == os.Stdin.Fd()
}

// ReadInput delivers a [tea.KeyMsg], [tea.MouseMsg] or [Reply] for all that comes from
// keys, until that or ctx ends. If keys is a file, it is no longer in use once ReadInput returns.
func ReadInput(ctx context.Context, keys io.Reader, deliver func(tea.Msg)) {
	reader, err := cancelreader.NewReader(keys)
	if err == nil {
		keys = reader
	}
	chunks := readChunks(ctx, keys)
	if err == nil {
		defer release(reader, chunks)
	}
	d := decoder{deliver: deliver}
	for {
		var timeout <-chan time.Time
		if wait := d.wait(); wait > 0 {
			timeout = time.After(wait)
		}
		select {
		case c, open := <-chunks:
			if !open {
				return
			}
			d.feed(c.data, c.at)
		case <-timeout:
			if len(chunks) == 0 { // on a busy machine both may be ready
				d.expire()
			}
		case <-ctx.Done():
			return
		}
	}
}

// release waits for the read under way, if that can be broken off.
func release(reader cancelreader.CancelReader, chunks <-chan chunk) {
	if reader.Cancel() {
		for range chunks {
		}
	}
	_ = reader.Close() // it only holds what it waits with
}

// chunk is the result of one read.
type chunk struct {
	data []byte
	at   time.Time
}

func readChunks(ctx context.Context, keys io.Reader) <-chan chunk {
	chunks := make(chan chunk, 1)
	go func() {
		defer close(chunks)
		buffer := make([]byte, 4096)
		for {
			n, err := keys.Read(buffer)
			if n > 0 {
				select {
				case chunks <- chunk{bytes.Clone(buffer[:n]), time.Now()}:
				case <-ctx.Done():
					return
				}
			}
			if err != nil {
				return
			}
		}
	}()
	return chunks
}
