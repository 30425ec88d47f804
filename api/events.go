package api

import (
	"fmt"
	"sync"
	"time"

	"github.com/hiregate/hiregate/internal/fault"
)

const (
	eventsType = "text/event-stream"
	// Each stream asks the database, which is how it hears of a change made through any replica.
	watchEvery      = 750 * time.Millisecond
	keepAliveEvery  = 20 * time.Second
	maxStreamsByOne = 20
)

// streams counts each user's open streams on this replica.
type streams struct {
	sync.Mutex
	open map[string]int
}

func (s *streams) add(holder string, n int) int {
	s.Lock()
	defer s.Unlock()
	if s.open == nil {
		s.open = map[string]int{}
	}
	if s.open[holder] += n; s.open[holder] == 0 {
		delete(s.open, holder)
	}
	return s.open[holder]
}

// watchRules sends the version of the caller's rules, at once and whenever it changes. It ends with "end" if the
// credential stops working, and without it if the client should simply connect again.
func (s *server) watchRules(r *request) (any, error) {
	defer s.streams.add(r.holder(), -1)
	if s.streams.add(r.holder(), 1) > maxStreamsByOne {
		return nil, fault.Wait(time.Minute, "You have more than %d streams open", maxStreamsByOne)
	}
	r.Header("Content-Type", eventsType)
	r.Header("X-Accel-Buffering", "no")
	var lastWrite time.Time
	send := func(format string, args ...any) {
		fmt.Fprintf(r.Writer, format+"\n\n", args...) // if the client has gone, the context ends
		r.Writer.Flush()
		lastWrite = time.Now()
	}
	for version, who := "", r.who; ; {
		if who.Version != version {
			version = who.Version
			send("event: rules\ndata: {\"version\":%q}", version)
		} else if time.Since(lastWrite) > keepAliveEvery {
			send(":")
		}
		select {
		case <-r.ctx().Done():
			return none{}, nil
		case <-s.Stopping:
			return none{}, nil
		case <-time.After(watchEvery):
		}
		var err error
		if who, err = s.identify(r, signedIn); fault.Is(err, fault.Unauthenticated) {
			send("event: end\ndata: {}")
		}
		if err != nil {
			return none{}, nil //nolint:nilerr // the reply has begun; the client learns the cause when it connects again
		}
	}
}
