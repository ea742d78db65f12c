package fuzz

import (
	"flag"
	"log"
	"testing"
)

// TestMain fixes the seed, so that a run fails only for a change in the code.
// With -rapid.seed=0 each run draws other cases.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		log.Fatal(err)
	}
	m.Run()
}
