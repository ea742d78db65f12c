// Package probe lets a test watch what libxml2 does out of Go's sight: the
// connections that it makes and the memory that it takes.
package probe

import (
	"net"
	"sync/atomic"
	"testing"
)

// Server counts the connections to a port on the loopback interface.
type Server struct {
	// URL has no path.
	URL   string
	count atomic.Int32
}

// Listen starts a server that lasts as long as the test.
func Listen(tb testing.TB) *Server {
	tb.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = listener.Close() })
	s := &Server{URL: "http://" + listener.Addr().String()}
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			// A client that waits for an answer is counted before it goes on.
			s.count.Add(1)
			_ = conn.Close()
		}
	}()
	return s
}

// Connections counts the connections so far.
func (s *Server) Connections() int { return int(s.count.Load()) }
