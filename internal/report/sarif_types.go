package report

// The objects of SARIF 2.1.0, with the properties that we fill.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool        sarifTool         `json:"tool"`
		Invocations []sarifInvocation `json:"invocations"`
		Artifacts   []sarifArtifact   `json:"artifacts,omitempty"`
		ColumnKind  string            `json:"columnKind"`
		Results     []sarifResult     `json:"results"`
	}
	sarifTool struct {
		Driver sarifDriver `json:"driver"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version,omitempty"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID               string             `json:"id"`
		ShortDescription sarifMessage       `json:"shortDescription"`
		FullDescription  sarifMessage       `json:"fullDescription"`
		Help             sarifMessage       `json:"help"`
		Configuration    sarifConfiguration `json:"defaultConfiguration"`
	}
	sarifConfiguration struct {
		Level sarifLevel `json:"level"`
	}
	sarifMessage struct {
		Text string `json:"text"`
	}
	sarifInvocation struct {
		Successful    bool                `json:"executionSuccessful"`
		Notifications []sarifNotification `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNotification struct {
		Level     sarifLevel      `json:"level"`
		Message   sarifMessage    `json:"message"`
		Locations []sarifLocation `json:"locations"`
	}
	sarifArtifact struct {
		Location   sarifArtifactLocation `json:"location"`
		Properties *sarifVerdict         `json:"properties,omitempty"`
	}
	// sarifVerdict has the keys of the command's JSON.
	sarifVerdict struct {
		Valid    bool           `json:"valid"`
		Release  string         `json:"release,omitempty"`
		Errors   int            `json:"errors"`
		Warnings int            `json:"warnings"`
		Totals   map[string]int `json:"totals,omitempty"`
	}
	sarifResult struct {
		RuleID          string            `json:"ruleId"`
		RuleIndex       int               `json:"ruleIndex"`
		Level           sarifLevel        `json:"level"`
		Message         sarifMessage      `json:"message"`
		Locations       []sarifLocation   `json:"locations"`
		Fingerprints    sarifFingerprints `json:"partialFingerprints"`
		OccurrenceCount int               `json:"occurrenceCount,omitempty"`
		Properties      sarifFinding      `json:"properties"`
	}
	sarifFingerprints struct {
		Finding string `json:"ifcxmlFinding/v1"`
		// LineHash is the same, under the only key that GitHub's code scanning reads.
		LineHash string `json:"primaryLocationLineHash"`
	}
	// sarifFinding has the keys of the command's JSON.
	sarifFinding struct {
		Stage    string `json:"stage"`
		Code     string `json:"code"`
		Entity   string `json:"entity,omitempty"`
		ID       string `json:"id,omitempty"`
		GlobalID string `json:"globalId,omitempty"`
		Name     string `json:"name,omitempty"`
	}
	sarifLocation struct {
		Physical sarifPhysicalLocation  `json:"physicalLocation"`
		Logical  []sarifLogicalLocation `json:"logicalLocations,omitempty"`
	}
	sarifPhysicalLocation struct {
		Artifact sarifArtifactLocation `json:"artifactLocation"`
		Region   sarifRegion           `json:"region,omitzero"`
	}
	sarifArtifactLocation struct {
		URI string `json:"uri"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn,omitempty"`
	}
	sarifLogicalLocation struct {
		Name     string `json:"name"`
		GlobalID string `json:"fullyQualifiedName"`
		Kind     string `json:"kind"`
	}
)

type sarifLevel string

const (
	sarifError   sarifLevel = "error"
	sarifWarning sarifLevel = "warning"
)
