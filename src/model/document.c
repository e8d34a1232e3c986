#include "model/document.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

#include "base/error.h"
#include "model/input_limits.h"
#include "model/text.h"

typedef struct {
    ebi_node *root;
    ebi_node **next_allocated;
    struct {
        ebi_node *node;
        ebi_node **next_child;
    } open[EBI_MAX_NESTING];
    int depth;
    slong nodes;
} builder;

void ebi_document_free(ebi_node *root)
{
    while (root) {
        ebi_node *next = root->allocated;
        free(root);
        root = next;
    }
}

static eb_status add_node(builder *tree, ebi_node_kind kind, const yaml_event_t *event,
                          eb_error *error)
{
    size_t length = kind == EBI_SCALAR ? event->data.scalar.length : 0;
    if (++tree->nodes > EBI_MAX_MODEL_NODES)
        return ebi_fail(error, EB_ERROR_INPUT, "the model is past the limit of %d keys and values",
                        EBI_MAX_MODEL_NODES);
    if (tree->root && tree->depth == 0) {
        if (kind == EBI_SCALAR && !length)
            return EB_OK; /* a closing "---" */
        return ebi_fail(error, EB_ERROR_INPUT, "a second document starts: a file holds one model");
    }
    if (kind != EBI_SCALAR && tree->depth == EBI_MAX_NESTING)
        return ebi_fail(error, EB_ERROR_INPUT, "nesting is past the limit of %d levels",
                        EBI_MAX_NESTING);
    ebi_node *node = calloc(1, sizeof *node + length + 1);
    if (!node)
        return ebi_out_of_memory(error);
    node->kind = kind;
    node->line = (slong)event->start_mark.line + 1;
    node->length = length;
    if (length)
        memcpy(node->text, event->data.scalar.value, length);
    *tree->next_allocated = node;
    tree->next_allocated = &node->allocated;
    if (tree->depth) {
        tree->open[tree->depth - 1].node->children++;
        *tree->open[tree->depth - 1].next_child = node;
        tree->open[tree->depth - 1].next_child = &node->next;
    }
    if (kind != EBI_SCALAR) {
        tree->open[tree->depth].node = node;
        tree->open[tree->depth++].next_child = &node->first;
    }
    return EB_OK;
}

static eb_status add_event(builder *tree, const yaml_event_t *event, eb_error *error)
{
    switch (event->type) {
    case YAML_ALIAS_EVENT:
        return ebi_fail(error, EB_ERROR_INPUT,
                        "YAML aliases (*name) are not read: write the value out");
    case YAML_SCALAR_EVENT:
        return add_node(tree, EBI_SCALAR, event, error);
    case YAML_SEQUENCE_START_EVENT:
        return add_node(tree, EBI_SEQUENCE, event, error);
    case YAML_MAPPING_START_EVENT:
        return add_node(tree, EBI_MAPPING, event, error);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        tree->depth--;
        return EB_OK;
    default:
        return EB_OK;
    }
}

static eb_status syntax_error(slong *line, const yaml_parser_t *parser, const char *utf8,
                              eb_error *error)
{
    if (parser->error == YAML_MEMORY_ERROR)
        return ebi_out_of_memory(error);
    *line = parser->error == YAML_READER_ERROR
                ? ebi_text_line(utf8, FLINT_MIN(parser->problem_offset, strlen(utf8)))
                : (slong)parser->problem_mark.line + 1;
    const char *start = utf8;
    for (slong i = 1; i < *line && *start; i++) {
        start += strcspn(start, "\r\n");
        start += start[0] == '\r' && start[1] == '\n' ? 2 : start[0] != '\0';
    }
    const char *hint = start[strspn(start, " ")] == '\t' ? "; indent with spaces, not tabs" : "";
    start += strspn(start, " \t");
    char context[128] = "";
    if (parser->context && parser->context_mark.line != parser->problem_mark.line)
        (void)snprintf(context, sizeof context, " %s that starts on line %zu", parser->context,
                       parser->context_mark.line + 1);
    return ebi_fail(error, EB_ERROR_INPUT, "not valid YAML at '%s': %s%s%s",
                    *start ? ebi_text_excerpt(start, strcspn(start, "\r\n")).text : "end of file",
                    parser->problem ? parser->problem : "unreadable text", context, hint);
}

/* libyaml takes quadratic time over tag directives, before it reports any event. */
static eb_status refuse_tag_directives(slong *line, const char *utf8, eb_error *error)
{
    for (const char *at = strchr(utf8, '%'); at; at = strchr(at + 1, '%')) {
        unsigned char before = at == utf8 ? '\n' : (unsigned char)at[-1];
        if ((before == '\n' || before == '\r' || before >= 0x80) && strncmp(at, "%TAG", 4) == 0) {
            *line = ebi_text_line(utf8, (size_t)(at - utf8));
            return ebi_fail(error, EB_ERROR_INPUT, "YAML %%TAG directives are not read");
        }
    }
    return EB_OK;
}

static eb_status parse(ebi_node **root, const char *utf8, const char *name, eb_error *error)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return ebi_out_of_memory(error);
    yaml_parser_set_input_string(&parser, (const unsigned char *)utf8, strlen(utf8));
    builder tree = {.next_allocated = &tree.root};
    slong line = 1;
    eb_status status = refuse_tag_directives(&line, utf8, error);
    for (bool ended = false; !status && !ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            status = syntax_error(&line, &parser, utf8, error);
            break;
        }
        line = (slong)event.start_mark.line + 1;
        ended = event.type == YAML_STREAM_END_EVENT;
        status = add_event(&tree, &event, error);
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    if (!status && !tree.root) {
        line = 1;
        status = ebi_fail(error, EB_ERROR_INPUT, "the model is empty: it needs 'layers'");
    }
    if (status)
        ebi_document_free(tree.root);
    else
        *root = tree.root;
    return ebi_locate(error, status, name, line);
}

/* Text that is copied from a web page or a paper has no-break spaces, which YAML takes for letters.
 */
eb_status ebi_document_parse(ebi_node **root, const char *utf8, const char *name, eb_error *error)
{
    *root = NULL;
    char *plain = calloc(strlen(utf8) + 1, 1);
    if (!plain)
        return ebi_out_of_memory(error);
    for (char *to = plain; *utf8; to++) {
        bool no_break = utf8[0] == '\xc2' && utf8[1] == '\xa0';
        *to = (char)(no_break ? ' ' : *utf8);
        utf8 += 1 + no_break;
    }
    eb_status status = parse(root, plain, name, error);
    free(plain);
    return status;
}
