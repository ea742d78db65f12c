package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// choice is a flag that takes one of some words, in any letter case.
type choice[T ~string] struct {
	value *T
	words []T
}

// addChoice defines a flag whose words the shell completes.
func addChoice[T ~string](cmd *cobra.Command, value *T, name string, words []T, usage string) {
	c := choice[T]{value, words}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.list(), ", "))
	// This fails only for a flag that is not defined, or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.list(), cobra.ShellCompDirectiveNoFileComp))
}

func (c choice[T]) list() []string {
	list := make([]string, len(c.words))
	for i, word := range c.words {
		list[i] = string(word)
	}
	return list
}

func (c choice[T]) Set(text string) error {
	i := slices.IndexFunc(c.words, func(word T) bool { return strings.EqualFold(string(word), text) })
	if i < 0 {
		return fmt.Errorf("expected one of %s", strings.Join(c.list(), ", "))
	}
	*c.value = c.words[i]
	return nil
}

func (c choice[T]) String() string { return string(*c.value) }
func (choice[T]) Type() string     { return "word" }

// count is a flag that takes a whole number within bounds.
type count struct{ value, least, most int }

func (c *count) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < c.least || n > c.most {
		return fmt.Errorf("expected a whole number from %d to %d", c.least, c.most)
	}
	c.value = n
	return nil
}

func (c *count) String() string { return strconv.Itoa(c.value) }
func (*count) Type() string     { return "number" }

// size is a flag that takes a number of bytes, with or without a unit.
type size int64

var sizeUnits = map[string]int64{
	"": 1, "b": 1,
	"kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
}

func (s *size) Set(text string) error {
	unit := strings.TrimLeft(text, "0123456789")
	n, err := strconv.ParseInt(strings.TrimSuffix(text, unit), 10, 64)
	factor, known := sizeUnits[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || !known || n < 1 || n > math.MaxInt64/factor {
		return errors.New("expected a positive whole number of bytes, such as 4096, 500MB or 2GiB")
	}
	*s = size(n * factor)
	return nil
}

// String uses the largest binary unit that leaves no remainder.
func (s *size) String() string {
	n, units := int64(*s), []string{"", "KiB", "MiB", "GiB", "TiB"}
	for n != 0 && n%1024 == 0 && len(units) > 1 {
		n, units = n/1024, units[1:]
	}
	return strconv.FormatInt(n, 10) + units[0]
}

func (*size) Type() string { return "size" }

// selection is the flag --select, which may be given only once: a second would replace the first.
type selection struct {
	text    string
	isGiven bool
}

func addSelectFlag(cmd *cobra.Command) *selection {
	s := &selection{}
	cmd.Flags().Var(s, "select", "the elements, as a `query` such as 'IfcWall, material=concrete'")
	return s
}

func (s *selection) Set(text string) error {
	if s.isGiven {
		return fmt.Errorf("it is given twice. Join the two: --select '%[1]s + %[2]s' takes what either selects, "+
			"and --select '%[1]s, %[2]s' has the second go on from the first", s.text, text)
	}
	s.text, s.isGiven = text, true
	return nil
}

func (s *selection) String() string { return s.text }
func (*selection) Type() string     { return "string" }
