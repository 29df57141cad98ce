//! The one table of what each entry point of `runtime/core` does.
//!
//! The alias oracle believes it. A file's handle points into the runtime's own memory, so it counts as a value.

use cranelift_entity::PrimaryMap;

use super::{Argument, Behaviour, Effects, External, ExternalId, ForeignCall, Returned};

/// Where a string or a dynamic array has its count of references.
pub const REFERENCES_OFFSET: i64 = -16;

/// Under `--checks all`, a pointer that nothing has set is made of these bytes.
pub const UNSET_BYTE: u8 = 0xFB;

macro_rules! table {
    ($($name:ident($($argument:ident),*) -> $returned:ident$(($index:literal))?, $behaviour:ident;)*) => {
        const TABLE: &[Effects] = &[$(Effects {
            name: stringify!($name),
            arguments: &[$(Argument::$argument),*],
            returned: Returned::$returned$(($index))?,
            behaviour: Behaviour::$behaviour,
        }),*];
    };
}

table! {
    // errors.c
    pasq_fail(Value, Read, Value) -> Value, Ends;
    pasq_run_error(Value) -> Value, Ends;
    pasq_note_run_error(Value) -> Value, Observable;
    pasq_assertion_failed(Read, Value) -> Value, Ends;
    // chains.c
    pasq_site_file(Value) -> Runtime, Observable;
    pasq_site_line(Value) -> Value, Pure;
    // heap.c
    pasq_allocate(Value) -> Fresh, MayFail;
    pasq_allocate_zeroed(Value) -> Fresh, MayFail;
    pasq_free(Changed) -> Value, MayFail;
    pasq_reallocate(Changed, Value) -> FreshOr(0), MayFail;
    pasq_block_size(Changed) -> Value, MayFail;
    pasq_heap_used() -> Value, Observable;
    pasq_heap_size() -> Value, Observable;
    // pointer_checks.c
    pasq_check_pointers() -> Value, Observable;
    pasq_checked_allocate(Value) -> Fresh, MayFail;
    pasq_checked_allocate_zeroed(Value) -> Fresh, MayFail;
    pasq_checked_free(Changed) -> Value, MayFail;
    pasq_checked_reallocate(Changed, Value) -> FreshOr(0), MayFail;
    pasq_count_locals() -> Value, MayFail;
    pasq_new_local(Value) -> Fresh, MayFail;
    pasq_end_locals(Value) -> Value, MayFail;
    pasq_watch_global(Read, Value) -> Value, MayFail;
    pasq_judge_bytes(Read, Value, Value) -> Value, MayFail;
    // leaks.c
    pasq_root_variable(Read, Value) -> Value, MayFail;
    pasq_root_value(Value) -> Value, MayFail;
    pasq_expect_no_leaks() -> Value, Observable;
    // counted.c
    pasq_retain(Changed) -> Value, Pure;
    pasq_release(Changed) -> Value, MayFail;
    pasq_replace(Changed, Changed) -> Value, MayFail;
    pasq_array_resize(Changed, Value, Value) -> FreshOr(0), MayFail;
    // strings.c
    pasq_string_set(Changed, Read, Value) -> FreshOr(0), MayFail;
    pasq_string_append(Changed, Read, Value) -> FreshOr(0), MayFail;
    pasq_string_append_two(Changed, Read, Value, Read, Value) -> FreshOr(0), MayFail;
    pasq_string_append_char(Changed, Value) -> FreshOr(0), MayFail;
    pasq_string_unique(Changed) -> FreshOr(0), MayFail;
    pasq_string_resize(Changed, Value) -> FreshOr(0), MayFail;
    pasq_string_delete(Changed, Value, Value) -> FreshOr(0), MayFail;
    pasq_string_insert(Changed, Read, Value, Value) -> FreshOr(0), MayFail;
    pasq_short_set(Changed, Value, Read, Value) -> Value, Pure;
    pasq_short_append(Changed, Value, Read, Value) -> Value, Pure;
    pasq_short_delete(Changed, Value, Value) -> Value, Pure;
    pasq_short_insert(Changed, Value, Read, Value, Value) -> Value, Pure;
    pasq_text_compare(Read, Value, Read, Value) -> Value, Pure;
    pasq_text_find_char(Value, Read, Value, Value) -> Value, Pure;
    pasq_text_find(Read, Value, Read, Value, Value) -> Value, Pure;
    pasq_text_length(Read, Value) -> Value, Pure;
    pasq_wide_text_length(Read, Value) -> Value, Pure;
    // integers.c
    pasq_str_text(Changed, Read, Value, Value) -> Value, Pure;
    pasq_str_int(Changed, Value, Value) -> Value, Pure;
    pasq_str_unsigned(Changed, Value, Value) -> Value, Pure;
    pasq_val_int(Read, Value, Value) -> Value, Pure;
    pasq_val_int_error(Read, Value, Value) -> Value, Pure;
    pasq_val_enum(Read, Value, Read) -> Value, Pure;
    pasq_val_enum_error(Read, Value, Read) -> Value, Pure;
    pasq_str_enum(Changed, Value, Value, Read) -> Value, MayFail;
    // reals.c
    pasq_str_real(Changed, Value, Value, Value) -> Value, Pure;
    pasq_str_single(Changed, Value, Value, Value) -> Value, Pure;
    pasq_str_extended(Changed, Value, Value, Value) -> Value, Pure;
    pasq_val_real(Read, Value) -> Value, Pure;
    pasq_val_real_error(Read, Value) -> Value, Pure;
    pasq_sin(Value) -> Value, Pure;
    pasq_cos(Value) -> Value, Pure;
    pasq_tan(Value) -> Value, Pure;
    pasq_arcsin(Value) -> Value, Pure;
    pasq_arccos(Value) -> Value, Pure;
    pasq_arctan(Value) -> Value, Pure;
    pasq_arctan2(Value, Value) -> Value, Pure;
    pasq_sinh(Value) -> Value, Pure;
    pasq_cosh(Value) -> Value, Pure;
    pasq_tanh(Value) -> Value, Pure;
    pasq_arcsinh(Value) -> Value, Pure;
    pasq_arccosh(Value) -> Value, Pure;
    pasq_arctanh(Value) -> Value, Pure;
    pasq_ln_of_one_plus(Value) -> Value, Pure;
    pasq_hypot(Value, Value) -> Value, Pure;
    pasq_ldexp(Value, Value) -> Value, Pure;
    pasq_exp(Value) -> Value, Pure;
    pasq_ln(Value) -> Value, Pure;
    pasq_log2(Value) -> Value, Pure;
    pasq_log10(Value) -> Value, Pure;
    pasq_power(Value, Value) -> Value, Pure;
    pasq_whole_part(Value) -> Value, Pure;
    // files.c
    pasq_io_check() -> Value, Observable;
    pasq_flush_records() -> Value, Observable;
    // opening.c
    pasq_file_retain(Value) -> Value, Observable;
    pasq_file_release(Value) -> Value, Observable;
    pasq_file_assign(Value, Read, Value) -> Runtime, Observable;
    pasq_file_copy(Value, Value) -> Runtime, Observable;
    pasq_text_reset(Value) -> Value, Observable;
    pasq_text_rewrite(Value) -> Value, Observable;
    pasq_text_append(Value) -> Value, Observable;
    pasq_file_close(Value) -> Value, Observable;
    pasq_file_close_variable(Value) -> Runtime, Observable;
    pasq_file_flush(Value) -> Value, Observable;
    pasq_file_erase(Value) -> Value, Observable;
    pasq_file_rename(Value, Read, Value) -> Value, Observable;
    pasq_file_descriptor(Value) -> Value, Observable;
    pasq_file_access(Value) -> Value, Observable;
    pasq_file_record_size(Value) -> Value, Observable;
    pasq_file_name(Value) -> Runtime, Observable;
    pasq_flush_before_waiting() -> Value, Observable;
    // write.c
    pasq_write_text(Value, Read, Value, Value) -> Value, Observable;
    pasq_write_char(Value, Value, Value) -> Value, Observable;
    pasq_write_line(Value) -> Value, Observable;
    pasq_write_int(Value, Value, Value) -> Value, Observable;
    pasq_write_unsigned(Value, Value, Value) -> Value, Observable;
    pasq_write_boolean(Value, Value, Value) -> Value, Observable;
    pasq_write_real(Value, Value, Value, Value) -> Value, Observable;
    pasq_write_single(Value, Value, Value, Value) -> Value, Observable;
    pasq_write_enum(Value, Value, Value, Read) -> Value, Observable;
    // read.c
    pasq_text_in_memory(Read, Value) -> Runtime, Observable;
    pasq_read_int(Value) -> Value, Observable;
    pasq_read_unsigned(Value) -> Value, Observable;
    pasq_read_real(Value) -> Value, Observable;
    pasq_read_enum(Value, Read) -> Value, Observable;
    pasq_read_char(Value) -> Value, Observable;
    pasq_read_short(Value, Changed, Value) -> Value, Observable;
    pasq_read_char_array(Value, Changed, Value) -> Value, Observable;
    pasq_read_string(Value, Changed) -> FreshOr(1), Observable;
    pasq_read_line(Value) -> Value, Observable;
    pasq_text_eof(Value) -> Value, Observable;
    pasq_text_eoln(Value) -> Value, Observable;
    pasq_text_seek_eof(Value) -> Value, Observable;
    pasq_text_seek_eoln(Value) -> Value, Observable;
    // records.c
    pasq_records_reset(Value, Value) -> Value, Observable;
    pasq_records_rewrite(Value, Value) -> Value, Observable;
    pasq_records_read_some(Value, Transferred, Value) -> Value, Observable;
    pasq_records_read(Value, Transferred, Value) -> Value, Observable;
    pasq_records_write(Value, Transferred, Value) -> Value, Observable;
    pasq_records_position(Value) -> Value, Observable;
    pasq_records_count(Value) -> Value, Observable;
    pasq_records_eof(Value) -> Value, Observable;
    pasq_records_seek(Value, Value) -> Value, Observable;
    pasq_records_truncate(Value) -> Value, Observable;
    // system.c
    pasq_argument_count() -> Value, Observable;
    pasq_argument(Value) -> Runtime, Observable;
    pasq_environment(Read) -> Runtime, Observable;
    pasq_process_id() -> Value, Observable;
    pasq_ticks() -> Value, Observable;
    pasq_local_time() -> Value, Observable;
    pasq_file_stamp(Value) -> Value, Observable;
    pasq_file_set_stamp(Value, Value) -> Value, Observable;
    pasq_sleep(Value) -> Value, Observable;
    pasq_path_kind(Read) -> Value, Observable;
    pasq_current_directory() -> Runtime, Observable;
    pasq_remove_file(Read) -> Value, Observable;
    pasq_rename_path(Read, Read) -> Value, Observable;
    pasq_make_directory(Read) -> Value, Observable;
    pasq_remove_directory(Read) -> Value, Observable;
    pasq_change_directory(Read) -> Value, Observable;
    // iso.c
    pasq_iso_bind(Value, Read, Value) -> Runtime, Observable;
    pasq_iso_scratch() -> Runtime, Observable;
    pasq_iso_rewrite(Value, Value) -> Runtime, Observable;
    pasq_iso_reset(Value, Value) -> Value, Observable;
    pasq_iso_buffer(Value, Value) -> Runtime, Observable;
    pasq_iso_get(Value) -> Value, Observable;
    pasq_iso_put(Value) -> Value, Observable;
    pasq_iso_eof(Value) -> Value, Observable;
    pasq_iso_eoln(Value) -> Value, Observable;
    pasq_iso_read_char(Value) -> Value, Observable;
    pasq_iso_read_line(Value) -> Value, Observable;
    pasq_iso_read_int(Value) -> Value, Observable;
    pasq_iso_read_real(Value) -> Value, Observable;
    pasq_iso_write_text(Value, Read, Value, Value) -> Value, Observable;
    pasq_iso_write_char(Value, Value, Value) -> Value, Observable;
    pasq_iso_write_boolean(Value, Value, Value) -> Value, Observable;
    pasq_iso_write_int(Value, Value, Value) -> Value, Observable;
    pasq_iso_write_floating(Value, Value, Value) -> Value, Observable;
    pasq_iso_write_fixed(Value, Value, Value, Value) -> Value, Observable;
    pasq_iso_write_line(Value) -> Value, Observable;
    pasq_iso_page(Value) -> Value, Observable;
    // crt.c
    pasq_crt_start() -> Value, Observable;
    pasq_crt_where_x() -> Value, Observable;
    pasq_crt_where_y() -> Value, Observable;
    pasq_crt_width() -> Value, Observable;
    pasq_crt_height() -> Value, Observable;
    pasq_crt_go_to(Value, Value) -> Value, Observable;
    pasq_crt_window(Value, Value, Value, Value) -> Value, Observable;
    pasq_crt_clear_window() -> Value, Observable;
    pasq_crt_clear_line() -> Value, Observable;
    pasq_crt_scroll(Value) -> Value, Observable;
    pasq_crt_show_cursor(Value) -> Value, Observable;
    pasq_crt_key_pressed() -> Value, Observable;
    pasq_crt_read_key() -> Value, Observable;
    // predictions.c
    pasq_predict_start(Read) -> Value, Observable;
    pasq_predict_global(Value, Read, Value) -> Value, Observable;
    pasq_predict_slot(Value, Read, Value) -> Value, Observable;
    pasq_predict_call(Value) -> Value, Observable;
    pasq_predict_enter(Value) -> Value, Observable;
    pasq_predict_leave() -> Value, Observable;
    pasq_predict_block(Value, Read, Read) -> Value, Observable;
    pasq_predict_counted(Value, Read, Read) -> Value, Observable;
    pasq_predict_access(Value, Read, Value) -> Value, Observable;
    // trampoline.c
    pasq_abandon_foreign_call() -> Value, Observable;
    // unwinding.c
    pasq_unwind() -> Value, Ends;
    pasq_has_handler() -> Value, Observable;
    pasq_forget_handlers() -> Value, Observable;
    pasq_take_error() -> Value, Observable;
    pasq_error_text() -> Runtime, Observable;
    pasq_error_site() -> Value, Observable;
    // traces.c
    pasq_trace_to_handler(Changed) -> Value, Observable;
    pasq_trace_raise(Changed, Value) -> Value, Observable;
    pasq_trace_error(Changed, Value) -> Value, Observable;
    pasq_note_exception(Value, Read, Value, Value, Read) -> Value, Observable;
    pasq_calling_site() -> Value, Observable;
    pasq_note_failure(Value, Read, Value, Value) -> Value, Observable;
    // The code generator writes these in line.
    pasq_guard(Changed, Read) -> Value, Observable;
    pasq_leave(Read) -> Value, Observable;
    pasq_catch() -> Value, Observable;
    // start.c
    pasq_halt() -> Value, Ends;
}

/// `None` unless the runtime defines the symbol.
pub fn effects(name: &str) -> Option<&'static Effects> {
    TABLE.iter().find(|effects| effects.name == name)
}

impl External {
    /// A routine of the runtime with its effects, or else a foreign one.
    pub fn named(name: &str) -> External {
        External { name: name.to_owned(), effects: effects(name), foreign: None }
    }

    /// Adds it unless it is there. A symbol has one external for each way in which it is called.
    pub fn declare(
        externals: &mut PrimaryMap<ExternalId, External>,
        name: &str,
        foreign: Option<ForeignCall>,
    ) -> ExternalId {
        let known = externals.iter().find(|(_, it)| it.name == name && it.foreign == foreign).map(|(id, _)| id);
        known.unwrap_or_else(|| {
            let effects = effects(name).filter(|_| foreign.is_none());
            externals.push(External { name: name.to_owned(), effects, foreign })
        })
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    struct Definition {
        returns: String,
        name: String,
        parameters: Vec<String>,
    }

    fn definition(line: &str) -> Option<Definition> {
        let (head, _) = line.split_once(") {").filter(|_| line.starts_with(char::is_alphabetic))?;
        let (head, parameters) = head.split_once('(')?;
        let (returns, name) = head.split_at(head.find("pasq_")?);
        let parameters = parameters.split(", ").filter(|parameter| *parameter != "void").map(String::from).collect();
        Some(Definition { returns: returns.into(), name: name.into(), parameters })
    }

    fn definitions() -> Vec<Definition> {
        let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("runtime/core")).unwrap();
        let texts: Vec<_> = folder.map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
        let all = texts.iter().flat_map(|text| text.lines()).filter_map(definition);
        let has_no_row = |name: &str| {
            ["pasq_parallel_", "pasq_foreign_", "pasq_trampoline_", "pasq_check_failed"]
                .iter()
                .any(|it| name.starts_with(it))
        };
        all.filter(|it| !has_no_row(&it.name)).collect()
    }

    fn fits(parameter: &str, argument: Argument, behaviour: Behaviour) -> bool {
        if parameter.starts_with("File *") {
            argument == Argument::Value && behaviour >= Behaviour::Observable
        } else if parameter.starts_with("const ") {
            matches!(argument, Argument::Read | Argument::Transferred)
        } else if parameter.contains('*') {
            matches!(argument, Argument::Changed | Argument::Transferred | Argument::Kept)
        } else {
            argument == Argument::Value && ["int64_t ", "double ", "float "].iter().any(|ty| parameter.starts_with(ty))
        }
    }

    #[test]
    fn the_table_matches_the_c_definitions() {
        let definitions = definitions();
        assert_eq!(definitions.len(), TABLE.iter().filter(|row| row.chain_call().is_none()).count());
        for Definition { returns, name, parameters } in definitions {
            let row = effects(&name).unwrap_or_else(|| panic!("{name} has no row"));
            assert_eq!(parameters.len(), row.arguments.len(), "{name}");
            for (parameter, &argument) in parameters.iter().zip(row.arguments) {
                assert!(fits(parameter, argument, row.behaviour), "{name}: `{parameter}` is not {argument:?}");
            }
            assert_eq!(returns.contains('*'), row.returned != Returned::Value, "{name}");
        }
    }
}
