// The C half of the binding. Each function does its whole job in one call, so
// that libxml2's per-thread state never outlives the thread that set it.

#include <stdint.h>
#include <stdlib.h>

#include <libxml/xmlerror.h>
#include <libxml/xmlschemas.h>

// ifcxml_file is a document that a schema may name.
typedef struct {
	char *name;
	char *data;
	int size;
} ifcxml_file;

// ifcxml_element is an open element. Only one with an id has id and type set.
typedef struct {
	const xmlChar *name;
	xmlChar *id;
	xmlChar *type;
	int line;
	// holder indexes the innermost open element that has an id, or is -1.
	int holder;
} ifcxml_element;

// ifcxml_init prepares libxml2. It must run once, before all else.
void ifcxml_init(void);

// ifcxml_compile compiles files[0], or returns NULL. Errors go to the Go value
// behind handle.
xmlSchemaPtr ifcxml_compile(const ifcxml_file *files, int count, uintptr_t handle);

// ifcxml_validate streams a document from the Go value behind handle and
// reports to it. It returns -1 if libxml2 itself failed, and otherwise 0.
int ifcxml_validate(xmlSchemaPtr schema, int max_text, uintptr_t handle);

// IFCXML_ERROR_HANDLER hides that the handler's argument is const from 2.12 on.
#define IFCXML_ERROR_HANDLER(f) ((xmlStructuredErrorFunc)(f))
