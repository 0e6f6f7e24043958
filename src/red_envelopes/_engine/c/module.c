/* The Python face of the accelerator: see ../_accelerator.pyi. Callers pass checked numbers. */
#include "engine.h"

static const char CAPSULE[] = "red_envelopes.Stretches";

/* Stretches point into the numbers, so they keep them alive. */
typedef struct {
    Stretches stretches;
    Py_buffer numbers;
} Handle;

/* A bytes object with room for `count` integers from `*first` on. */
static PyObject *room_for(size_t count, size_t *first) {
    size_t size = count * sizeof(int64_t);
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(size + slack_for(size)));
    *first = bytes ? use_huge_pages(PyBytes_AS_STRING(bytes), size) / sizeof(int64_t) : 0;
    return bytes;
}

static PyObject *view_of(PyObject *bytes, size_t first, size_t count) {
    PyObject *octets = PyMemoryView_FromObject(bytes);
    PyObject *integers = octets ? PyObject_CallMethod(octets, "cast", "s", "q") : NULL;
    PyObject *view =
        integers ? PySequence_GetSlice(integers, (Py_ssize_t)first, (Py_ssize_t)(first + count))
                 : NULL;
    Py_XDECREF(octets);
    Py_XDECREF(integers);
    return view;
}

static PyObject *py_read_numbers(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer text;
    Py_ssize_t most;
    unsigned long long largest;
    if (!PyArg_ParseTuple(arguments, "y*nK", &text, &most, &largest)) return NULL;
    /* A number and its space take two bytes, so a header cannot claim memory beyond the text. */
    size_t count = (size_t)Py_MIN(most, (text.len + 1) / 2), first, stop;
    PyObject *result = NULL;
    PyObject *bytes = room_for(count, &first);
    if (bytes && read_numbers(text.buf, (size_t)text.len, largest,
                              (int64_t *)PyBytes_AS_STRING(bytes) + first, &count, &stop))
        result = Py_BuildValue("Nn", view_of(bytes, first, count), (Py_ssize_t)stop);
    Py_XDECREF(bytes);
    PyBuffer_Release(&text);
    return result;
}

static PyObject *py_first_fault(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer numbers;
    long long most_coins;
    if (!PyArg_ParseTuple(arguments, "y*L", &numbers, &most_coins)) return NULL;
    Py_ssize_t whole = (numbers.len - (Py_ssize_t)sizeof(Problem)) / (Py_ssize_t)sizeof(Envelope);
    Py_ssize_t position = first_fault(numbers.buf, whole, most_coins);
    PyBuffer_Release(&numbers);
    return position == NONE ? Py_NewRef(Py_None) : PyLong_FromSsize_t(position);
}

static void free_handle(PyObject *capsule) {
    Handle *handle = PyCapsule_GetPointer(capsule, CAPSULE);
    free_stretches(&handle->stretches);
    PyBuffer_Release(&handle->numbers);
    free(handle);
}

static PyObject *py_find_stretches(PyObject *Py_UNUSED(module), PyObject *numbers) {
    Handle *handle = allocate(1, sizeof *handle);
    PyObject *capsule = handle ? PyCapsule_New(handle, CAPSULE, free_handle) : NULL;
    if (!capsule) {
        free(handle);
        return NULL;
    }
    Stretches *stretches = &handle->stretches;
    if (PyObject_GetBuffer(numbers, &handle->numbers, PyBUF_SIMPLE) < 0 ||
        !cut_stretches(handle->numbers.buf, stretches)) {
        Py_DECREF(capsule);
        return NULL;
    }
    return Py_BuildValue("NiL", capsule, stretches->count, (long long)stretches->open_moments);
}

static int as_stretches(PyObject *capsule, const Stretches **stretches) {
    Handle *handle = PyCapsule_GetPointer(capsule, CAPSULE);
    if (handle) *stretches = &handle->stretches;
    return handle != NULL;
}

static PyObject *py_live_rows(PyObject *Py_UNUSED(module), PyObject *capsule) {
    const Stretches *stretches;
    return as_stretches(capsule, &stretches) ? PyLong_FromLong(stretches->slots) : NULL;
}

static PyObject *py_least_coins(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const Stretches *stretches;
    Py_ssize_t budget;
    if (!PyArg_ParseTuple(arguments, "O&n", as_stretches, &stretches, &budget)) return NULL;
    size_t lanes = (size_t)budget + 1;
    int64_t *curve = allocate(lanes, sizeof *curve);
    bool ok = curve && fill_rows(stretches, lanes, curve, NULL);
    PyObject *coins = ok ? PyLong_FromLongLong(curve[budget]) : NULL;
    free(curve);
    return coins;
}

static PyObject *py_best_plan(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const Stretches *stretches;
    Py_ssize_t budget;
    PyObject *numbers; /* the stretches already hold them */
    if (!PyArg_ParseTuple(arguments, "OO&n", &numbers, as_stretches, &stretches, &budget))
        return NULL;
    size_t lanes = (size_t)budget + 1, first;
    PyObject *result = NULL, *bytes = room_for(2 * lanes + 4 * (size_t)stretches->count, &first);
    if (!bytes) return NULL;
    int64_t *room = (int64_t *)PyBytes_AS_STRING(bytes) + first;
    Plan plan = {room, room + lanes, (Pickup *)(room + 2 * lanes), 0, 0};
    if (best_plan(stretches, lanes, &plan)) {
        PyObject *curve = view_of(bytes, first, lanes);
        PyObject *moments = curve ? view_of(bytes, first + lanes, plan.disturbance_count) : NULL;
        PyObject *pickups =
            moments ? view_of(bytes, first + 2 * lanes, 4 * plan.pickup_count) : NULL;
        result = Py_BuildValue("NNN", curve, moments, pickups);
    }
    Py_DECREF(bytes);
    return result;
}

static PyObject *py_best_offers(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer numbers, moments;
    if (!PyArg_ParseTuple(arguments, "y*y*", &numbers, &moments)) return NULL;
    size_t count = (size_t)moments.len / sizeof(int64_t), first;
    PyObject *result = NULL, *bytes = room_for(4 * count, &first);
    if (bytes) {
        int64_t *tree =
            memset((int64_t *)PyBytes_AS_STRING(bytes) + first, 0, 4 * count * sizeof *tree);
        if (best_offers(numbers.buf, moments.buf, count, tree))
            result = view_of(bytes, first + 2 * count, 2 * count);
    }
    Py_XDECREF(bytes);
    PyBuffer_Release(&numbers);
    PyBuffer_Release(&moments);
    return result;
}

static PyMethodDef methods[] = {
    {"read_numbers", py_read_numbers, METH_VARARGS, NULL},
    {"first_fault", py_first_fault, METH_VARARGS, NULL},
    {"find_stretches", py_find_stretches, METH_O, NULL},
    {"live_rows", py_live_rows, METH_O, NULL},
    {"least_coins", py_least_coins, METH_VARARGS, NULL},
    {"best_plan", py_best_plan, METH_VARARGS, NULL},
    {"best_offers", py_best_offers, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "red_envelopes._engine._accelerator",
    .m_methods = methods,
};

PyMODINIT_FUNC PyInit__accelerator(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddStringConstant(module, "NAME", "C") < 0) Py_CLEAR(module);
#ifdef Py_GIL_DISABLED
    /* Calls share only data that never changes once it is made, so they need no lock. */
    if (module && PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED) < 0) Py_CLEAR(module);
#endif
    return module;
}
