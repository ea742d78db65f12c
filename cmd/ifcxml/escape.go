package main

import "github.com/go-ifcxml/ifcxml/internal/spreadsheet"

// printable makes text from a file fit for one line of a terminal.
func printable(text string) string { return spreadsheet.Escape(text, spreadsheet.ActsOnDisplay) }
