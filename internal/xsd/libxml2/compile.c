//go:build libxml2

#include <string.h>

#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <libxml/xmlschemastypes.h>

#include "_cgo_export.h"

// libxml2 has one resource loader for the whole process. Ours serves the files
// of the compilation that runs on the calling thread, and nothing else. On
// other threads it defers to the loader that it replaced, so that the program's
// other users of libxml2 notice no change.
static xmlExternalEntityLoader replaced_loader;
static _Thread_local const ifcxml_file *served;
static _Thread_local int served_count;

static xmlParserInputPtr open_file(const ifcxml_file *file, xmlParserCtxtPtr parser) {
	xmlParserInputBufferPtr buffer = xmlParserInputBufferCreateMem(file->data, file->size, XML_CHAR_ENCODING_NONE);
	if (buffer == NULL) {
		return NULL;
	}
	xmlParserInputPtr input = xmlNewIOInputStream(parser, buffer, XML_CHAR_ENCODING_NONE);
	if (input != NULL) {
		input->filename = (const char *)xmlCharStrdup(file->name);
	}
	return input;
}

static xmlParserInputPtr load(const char *url, const char *id, xmlParserCtxtPtr parser) {
	if (served == NULL) {
		return replaced_loader(url, id, parser);
	}
	for (int i = 0; url != NULL && i < served_count; i++) {
		if (strcmp(url, served[i].name) == 0) {
			return open_file(&served[i], parser);
		}
	}
	return NULL;
}

void ifcxml_init(void) {
	xmlInitParser();
	// The built-in types are otherwise set up on first use, without a lock.
	xmlSchemaGetBuiltInType(XML_SCHEMAS_STRING);
	replaced_loader = xmlGetExternalEntityLoader();
	xmlSetExternalEntityLoader(load);
}

static void on_error(void *handle, const xmlError *error) {
	if (error->level >= XML_ERR_ERROR) {
		ifcxmlSchemaError((uintptr_t)handle, error->file, error->line, error->message);
	}
}

xmlSchemaPtr ifcxml_compile(const ifcxml_file *files, int count, uintptr_t handle) {
	xmlSchemaParserCtxtPtr parser = xmlSchemaNewParserCtxt(files[0].name);
	if (parser == NULL) {
		return NULL;
	}
	served = files;
	served_count = count;
	xmlSetStructuredErrorFunc((void *)handle, IFCXML_ERROR_HANDLER(on_error));
	xmlSchemaSetParserStructuredErrors(parser, IFCXML_ERROR_HANDLER(on_error), (void *)handle);

	xmlSchemaPtr schema = xmlSchemaParse(parser);

	xmlSchemaFreeParserCtxt(parser);
	xmlSetStructuredErrorFunc(NULL, NULL);
	xmlResetLastError();
	served = NULL;
	return schema;
}
