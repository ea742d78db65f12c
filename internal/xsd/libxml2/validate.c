//go:build libxml2

#include <string.h>

#include <libxml/SAX2.h>
#include <libxml/chvalid.h>
#include <libxml/parser.h>
#include <libxml/xmlmemory.h>

#include "_cgo_export.h"

// run is one validation. Its SAX handlers stand between the parser and the
// validator, so no tree is built, and they keep the open elements, because the
// validator knows no positions.
typedef struct {
	uintptr_t handle;
	xmlParserCtxtPtr parser;
	xmlSAXHandlerPtr validator;
	void *validator_data;

	ifcxml_element *open;
	size_t depth, open_capacity;

	// text gathers character data until the next tag. The validator takes
	// quadratic time to join the pieces itself.
	xmlChar *text;
	size_t text_size, text_capacity, max_text;
	int text_has_content;

	int failed;
} run;

static void fail(run *r) {
	r->failed = 1;
	xmlStopParser(r->parser);
}

// grow returns array with room for count items, or NULL.
static void *grow(void *array, size_t *capacity, size_t count, size_t item_size) {
	if (count <= *capacity) {
		return array;
	}
	void *grown = realloc(array, 2 * count * item_size);
	if (grown != NULL) {
		*capacity = 2 * count;
	}
	return grown;
}

static void refuse(run *r, char *reason) {
	ifcxmlSyntaxError(r->handle, xmlSAX2GetLineNumber(r->parser), reason);
	xmlStopParser(r->parser);
}

static void on_text(void *data, const xmlChar *text, int size) {
	run *r = data;
	for (int i = 0; i < size && !r->text_has_content; i++) {
		r->text_has_content = !xmlIsBlank_ch(text[i]);
	}
	size_t total = r->text_size + size;
	if (total > r->max_text) {
		// White space alone is indentation, of which any amount is fine.
		if (r->text_has_content) {
			refuse(r, "a text is longer than the limit on one value");
		}
		return;
	}
	xmlChar *grown = grow(r->text, &r->text_capacity, total + 1, 1);
	if (grown == NULL) {
		fail(r);
		return;
	}
	r->text = grown;
	memcpy(r->text + r->text_size, text, size);
	r->text[total] = 0;
	r->text_size = total;
}

static void flush_text(run *r) {
	if (r->text_size > 0) {
		r->validator->characters(r->validator_data, r->text, (int)r->text_size);
	}
	r->text_size = 0;
	r->text_has_content = 0;
}

// attribute copies the value of an attribute out of SAX's array, which has five
// entries for each: name, prefix, namespace, and both ends of the value.
static xmlChar *attribute(const xmlChar **attributes, int count, const char *namespace, const char *name) {
	for (const xmlChar **a = attributes; count > 0; a += 5, count--) {
		if (xmlStrEqual(a[0], BAD_CAST name) && xmlStrEqual(a[2], BAD_CAST namespace)) {
			return xmlStrndup(a[3], (int)(a[4] - a[3]));
		}
	}
	return NULL;
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces,
                     int attribute_count, int defaulted, const xmlChar **attributes) {
	run *r = data;
	flush_text(r);
	ifcxml_element *grown = grow(r->open, &r->open_capacity, r->depth + 1, sizeof *grown);
	if (grown == NULL) {
		fail(r);
		return;
	}
	r->open = grown;
	ifcxml_element element = {
		.name = name,
		.id = attribute(attributes, attribute_count, NULL, "id"),
		.line = xmlSAX2GetLineNumber(r->parser),
		.holder = r->depth > 0 ? r->open[r->depth - 1].holder : -1,
	};
	if (element.id != NULL) {
		element.type = attribute(attributes, attribute_count, "http://www.w3.org/2001/XMLSchema-instance", "type");
		element.holder = (int)r->depth;
	}
	r->open[r->depth++] = element;
	r->validator->startElementNs(r->validator_data, name, prefix, uri, namespace_count, namespaces,
	                             attribute_count, defaulted, attributes);
}

static void pop(run *r) {
	ifcxml_element *element = &r->open[--r->depth];
	if (element->id != NULL) {
		xmlFree(element->id);
	}
	if (element->type != NULL) {
		xmlFree(element->type);
	}
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
	run *r = data;
	flush_text(r);
	r->validator->endElementNs(r->validator_data, name, prefix, uri);
	pop(r);
}

static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
	refuse(data, "entity declarations are refused");
}

static void on_syntax_error(void *data, const xmlError *error) {
	run *r = data;
	// A namespace name that is no URI does not keep a document from being read.
	if (error->level >= XML_ERR_ERROR && error->code != XML_WAR_NS_URI) {
		ifcxmlSyntaxError(r->handle, error->line, error->message);
	}
}

static void on_violation(void *data, const xmlError *error) {
	run *r = data;
	if (error->level < XML_ERR_ERROR) {
		return;
	}
	if (r->depth == 0) {
		ifcxmlViolation(r->handle, xmlSAX2GetLineNumber(r->parser), error->message, NULL);
		return;
	}
	ifcxml_element *element = &r->open[r->depth - 1];
	ifcxmlViolation(r->handle, element->line, error->message, element->holder < 0 ? NULL : &r->open[element->holder]);
}

static int on_read(void *data, char *buffer, int size) {
	return ifcxmlRead(((run *)data)->handle, buffer, size);
}

static void parse(run *r) {
	xmlSAXHandler sax = {
		.initialized = XML_SAX2_MAGIC,
		.startElementNs = on_start,
		.endElementNs = on_end,
		.characters = on_text,
		.ignorableWhitespace = on_text,
		.cdataBlock = on_text,
		.entityDecl = on_entity,
	};
	r->parser = xmlCreateIOParserCtxt(&sax, r, on_read, NULL, r, XML_CHAR_ENCODING_NONE);
	if (r->parser == NULL) {
		r->failed = 1;
		return;
	}
	// HUGE lifts libxml2's own limits in favour of the caller's. Recent versions
	// keep one of 2,048 levels of nesting.
	xmlCtxtUseOptions(r->parser, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
	xmlParseDocument(r->parser);
}

int ifcxml_validate(xmlSchemaPtr schema, int max_text, uintptr_t handle) {
	run r = {.handle = handle, .max_text = max_text};
	xmlSchemaValidCtxtPtr validation = xmlSchemaNewValidCtxt(schema);
	if (validation == NULL) {
		return -1;
	}
	xmlSetStructuredErrorFunc(&r, IFCXML_ERROR_HANDLER(on_syntax_error));
	xmlSchemaSetValidStructuredErrors(validation, IFCXML_ERROR_HANDLER(on_violation), &r);
	xmlSchemaSAXPlugPtr plug = xmlSchemaSAXPlug(validation, &r.validator, &r.validator_data);
	if (plug != NULL) {
		parse(&r);
		xmlSchemaSAXUnplug(plug);
	}

	// The validator borrows names from the parser, so the parser goes last.
	xmlSchemaFreeValidCtxt(validation);
	while (r.depth > 0) {
		pop(&r);
	}
	free(r.open);
	free(r.text);
	if (r.parser != NULL) {
		// Declarations in a DOCTYPE make the parser start a tree of its own.
		xmlFreeDoc(r.parser->myDoc);
		xmlFreeParserCtxt(r.parser);
	}
	xmlSetStructuredErrorFunc(NULL, NULL);
	xmlResetLastError();
	return plug == NULL || r.failed ? -1 : 0;
}
