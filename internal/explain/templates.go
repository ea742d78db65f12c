package explain

// Advice of one sentence, to follow one that is particular to the rule.
const (
	remodel   = "Remodel the shape more simply and export again, or report it to the maker of the exporter."
	tellMaker = "If you cannot change that, report it to the maker of the exporter."
)

// Advice that stands alone, for what a modeller cannot reach.
const (
	builtByExporter   = "The exporter builds this geometry, so you cannot edit it directly. " + remodel
	writtenByExporter = "The exporter writes this, not the modeller. Export again with its latest version, or report it to its maker."
)

// The subject of a template is the start of a sentence, such as "The axis of a placement".

// ofGeometry is for a fault that another way of modelling the shape may avoid.
func ofGeometry(title string) Text { return Text{title, builtByExporter} }

// ofExporter is for a fault that does not depend on how the model is made.
func ofExporter(title string) Text { return Text{title, writtenByExporter} }

func in2D(subject string) Text { return ofExporter(subject + " must be given in 2D, not in 3D.") }

func in3D(subject string) Text { return ofExporter(subject + " must be given in 3D, not in 2D.") }

func sameDimension(subject string) Text { return ofExporter(subject + " must not mix 2D and 3D.") }

func named(subject string) Text {
	return Text{subject + " must have a name.", "Give it one, or check which parameter the export takes for Name."}
}

func placed(subject string) Text {
	return Text{subject + " must have a placement.", "Without one, its position in the model is unknown. Export again, or report it to the maker of the exporter."}
}

// userDefined is for an enumerated attribute, in words, whose own value belongs in another attribute.
func userDefined(subject, choice, attribute string) Text {
	return Text{
		subject + " whose " + choice + " is USERDEFINED must say what that " + choice + " is.",
		"Enter it in " + attribute + ", or choose another " + choice + " from the list.",
	}
}

func aboveZero(subject string) Text {
	return Text{subject + " must be greater than zero.", "Correct the value, or leave it out if it is optional and unknown."}
}

func notNegative(subject string) Text {
	return Text{subject + " must not be negative.", "Check the sign of the value, and any formula that gives it."}
}

func between(subject, least, most string) Text {
	return Text{subject + " must be from " + least + " to " + most + ".", "Correct the value where it is entered. " + tellMaker}
}

// keyword is for a text that is limited to the words listed.
func keyword(subject, words string) Text {
	return Text{subject + " must be one of the words that IFC allows for it.", "Use one of these, spelt exactly so: " + words + "."}
}

func sameValueType(subject string) Text {
	return Text{subject + " must be of one data type.", "Do not mix, for example, text with numbers or lengths with areas."}
}

// notItself takes a verb such as "be part of".
func notItself(subject, verb string) Text {
	return Text{subject + " must not " + verb + " itself.", "Remove the link, or point it at the object that was meant. " + tellMaker}
}

func differentNames(subject string) Text {
	return Text{subject + " must have different names.", "Other programs may keep only one of each name. Rename or remove the other."}
}
