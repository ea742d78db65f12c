package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/table"
)

// mostTableBytes is the limit on a table, packed and unpacked, unless --max-input-size gives another.
const mostTableBytes = 256 << 20

func (a *app) editFromTable(cmd *cobra.Command, args []string, from string, isDryRun bool, c *conversion, input *inputFlags) error {
	if err := cmp.Or(refuseFlags(cmd, "does not go with --from", "select", "set", "as", "unset", "delete"), stdinOnce([]string{from, args[0]})); err != nil {
		return err
	}
	out := args[len(args)-1]
	if len(args) == 1 {
		out = stdio
	}
	if err := c.settle(out, cmd.Flags().Changed); err != nil {
		return err
	}
	limit := size(mostTableBytes)
	if cmd.Flags().Changed("max-input-size") {
		limit = input.inputSize
	}
	sheets, err := a.readTable(from, limit)
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		refusal.Report.File = from
		a.stderr.findings(refusal.Report)
		a.raise(statusFaulty)
		return nil
	}
	if err != nil {
		return err
	}
	job := tableJob{app: a, name: from, sheets: sheets, conversion: c}
	if isDryRun {
		return job.rehearse(cmd.Context(), args[0], input)
	}
	return a.rewrite(cmd, args, c, input, func(models []*schema.Model) (*schema.Model, string, error) {
		result, err := job.apply(cmd.Context(), models[0], false)
		if err != nil {
			return nil, "", err
		}
		return models[0], "changed " + summaryOf(result), nil
	})
}

// readTable tells a workbook from CSV by its content.
func (a *app) readTable(name string, limit size) ([]table.Sheet, error) {
	r := a.stdin
	if name != stdio {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer file.Close() //nolint:errcheck // it is only read
		r = file
	}
	if sizeOf(r) > int64(limit) {
		return nil, tableTooLarge(limit)
	}
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	switch {
	case err != nil:
		return nil, err
	case len(data) > int(limit):
		return nil, tableTooLarge(limit)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(data, limit)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, unreadableTable(schema.CodeBadArchive, "the workbook has a password, or is in the old format .xls: save it as .xlsx without one")
	}
	sheet, err := table.ReadCSV(bytes.NewReader(data))
	return []table.Sheet{sheet}, err
}

func unreadableTable(code schema.Code, format string, args ...any) error {
	report := &schema.Report{}
	report.Add(schema.Finding{Stage: schema.StageTable, Severity: schema.SeverityError, Code: code, Message: fmt.Sprintf(format, args...)})
	return &schema.Error{Report: report}
}

func tableTooLarge(limit size) error {
	return unreadableTable(schema.CodeInputTooLarge, "the table is larger than the limit of %s when it is unpacked; --max-input-size sets another", &limit)
}

// A tableJob brings the sheets of one file into a model.
type tableJob struct {
	*app
	*conversion
	name   string
	sheets []table.Sheet
}

// apply prints the findings and the notes. There is a result unless the work could not be done.
func (j tableJob) apply(ctx context.Context, m *schema.Model, isDryRun bool) (*table.Result, error) {
	result, err := table.Apply(ctx, m, j.sheets, table.ApplyOptions{AllowPartial: j.allowPartial, DryRun: isDryRun})
	if result == nil {
		return nil, cannotRun{err}
	}
	result.Report.File = j.name
	j.stderr.findings(result.Report)
	for _, note := range result.Notes {
		j.stderr.note(note)
	}
	switch count := plural(result.Report.Errors(), "error", "errors"); {
	case err != nil && result.Rows == 0:
		return result, fmt.Errorf("the table has %s", count)
	case err != nil:
		return result, fmt.Errorf("the table has %s; --allow-partial makes the other changes", count)
	case j.strict && result.Report.Warnings() > 0:
		return result, errors.New("the table gives warnings, which --strict refuses")
	}
	return result, nil
}

func (j tableJob) rehearse(ctx context.Context, in string, input *inputFlags) error {
	d, err := j.decode(ctx, in, input, j.policy()...)
	if err != nil {
		return err
	}
	if j.stderr.findings(d.report); d.model == nil {
		return nil
	}
	result, err := j.apply(ctx, d.model, true)
	if result != nil {
		for _, c := range result.Changes {
			j.stdout.line("%s", printable(describeCellChange(c)))
		}
		j.stderr.line("would change %s", summaryOf(result))
	}
	if err != nil {
		return j.refuse(err)
	}
	return nil
}

func describeCellChange(c table.Change) string {
	id, path := identify(c.Object), c.Name
	if c.Set != "" {
		path = c.Set + "." + c.Name
	}
	if c.Unit != "" {
		path += " [" + c.Unit + "]"
	}
	shown := func(text string) string {
		if text == "" {
			return "(none)"
		}
		return strconv.Quote(text)
	}
	return fmt.Sprintf("%s %s %q: %s: %s → %s", id.Entity, id.GlobalID, id.Name, path, shown(c.From), shown(c.To))
}

func summaryOf(result *table.Result) string {
	objects := map[schema.Instance]bool{}
	for _, c := range result.Changes {
		objects[c.Object] = true
	}
	return fmt.Sprintf("%s of %s, from %s", plural(len(result.Changes), "value", "values"), countElements(len(objects)), plural(result.Rows, "row", "rows"))
}
