package main

import (
	"os"
	"syscall"
)

// There is no SIGHUP here.
var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}
