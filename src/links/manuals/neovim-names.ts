import { wordsOf } from "./manual.ts";

// The names that have a tag in the help of Neovim 0.12. A name that is not here gets no link.

const LUA_FUNCTIONS = {
  vim: `call cmd deep_equal deepcopy defaulttable defer_fn deprecate empty_dict endswith gsplit iconv in_fast_event
    inspect inspect_pos is_callable isarray islist iter keycode list_contains list_extend list_slice lua_omnifunc
    notify notify_once on_key paste pesc print regex ringbuf rpcnotify rpcrequest schedule schedule_wrap show_pos
    spairs split startswith str_byteindex str_utf_end str_utf_pos str_utf_start str_utfindex stricmp system
    tbl_contains tbl_count tbl_deep_extend tbl_extend tbl_filter tbl_get tbl_isempty tbl_keys tbl_map tbl_values trim
    ui_attach ui_detach uri_decode uri_encode uri_from_bufnr uri_from_fname uri_to_bufnr uri_to_fname validate version
    wait`,
  "vim.base64": `decode encode`,
  "vim.diagnostic": `config count enable fromqflist get get_namespace get_namespaces get_next get_prev hide is_enabled
    jump match open_float reset set setloclist setqflist show status toqflist`,
  "vim.filetype": `add get_option inspect match`,
  "vim.fs": `abspath basename copy dir dirname exists ext find joinpath normalize parents read relpath rm root`,
  "vim.glob": `to_lpeg`,
  "vim.health": `error info ok start warn`,
  "vim.hl": `on_yank range`,
  "vim.json": `decode encode`,
  "vim.keymap": `del set`,
  "vim.list": `bisect unique`,
  "vim.loader": `enable find reset`,
  "vim.lpeg": `B C Carg Cb Cc Cf Cg Cmt Cp Cs Ct P R S V locale match setmaxstack type version`,
  "vim.lsp": `buf_attach_client buf_detach_client buf_is_attached buf_notify buf_request_all buf_request_sync config
    enable foldclose foldexpr foldtext formatexpr get_client_by_id get_clients get_configs is_enabled omnifunc start
    status tagfunc`,
  "vim.lsp.buf": `add_workspace_folder clear_references code_action declaration definition document_highlight
    document_symbol format hover implementation incoming_calls list_workspace_folders outgoing_calls references
    remove_workspace_folder rename selection_range signature_help type_definition typehierarchy workspace_diagnostics
    workspace_symbol`,
  "vim.lsp.codelens": `enable get is_enabled run`,
  "vim.lsp.completion": `enable get`,
  "vim.lsp.diagnostic": `from get_namespace on_diagnostic on_publish_diagnostics`,
  "vim.lsp.document_color": `color_presentation enable is_enabled`,
  "vim.lsp.inlay_hint": `enable get is_enabled`,
  "vim.lsp.inline_completion": `enable get is_enabled select`,
  "vim.lsp.linked_editing_range": `enable`,
  "vim.lsp.log": `get_filename get_level set_format_func set_level`,
  "vim.lsp.on_type_formatting": `enable`,
  "vim.lsp.protocol": `make_client_capabilities resolve_capabilities`,
  "vim.lsp.rpc": `connect format_rpc_error notify request rpc_response_error start`,
  "vim.lsp.semantic_tokens": `enable force_refresh get_at_pos highlight_token is_enabled`,
  "vim.lsp.util": `apply_text_document_edit apply_text_edits apply_workspace_edit buf_clear_references
    buf_highlight_references character_offset convert_input_to_markdown_lines convert_signature_help_to_markdown_lines
    get_effective_tabstop locations_to_items make_floating_popup_options make_formatting_params
    make_given_range_params make_position_params make_range_params make_text_document_params make_workspace_params
    open_floating_preview preview_location rename show_document symbols_to_items`,
  "vim.mpack": `decode encode`,
  "vim.net": `request`,
  "vim.pack": `add del get update`,
  "vim.pos": `cursor extmark lsp`,
  "vim.range": `cursor extmark lsp`,
  "vim.re": `compile find gsub match updatelocale`,
  "vim.secure": `read trust`,
  "vim.snippet": `active expand jump stop`,
  "vim.spell": `check`,
  "vim.text": `diff hexdecode hexencode indent`,
  "vim.treesitter": `foldexpr get_captures_at_cursor get_captures_at_pos get_node get_node_range get_node_text
    get_parser get_range get_string_parser inspect_tree is_ancestor is_in_node_range node_contains start stop`,
  "vim.treesitter.language": `add get_filetypes get_lang inspect register`,
  "vim.treesitter.query": `add_directive add_predicate edit get get_files lint list_directives list_predicates
    omnifunc parse set`,
  "vim.ui": `input open progress_status select`,
  "vim.version": `cmp eq ge gt intersect last le lt parse range`,
};

const LUA_TABLES_AND_CLASSES = wordsOf(`
  Diagnostic Diagnostic.Set NIL Pos Range Ringbuf SystemCompleted SystemObj VersionRange api b base64 bo builtin
  diagnostic diagnostic.GetOpts diagnostic.JumpOpts diagnostic.NS diagnostic.Opts diagnostic.Opts.Float
  diagnostic.Opts.Jump diagnostic.Opts.Signs diagnostic.Opts.Status diagnostic.Opts.Underline
  diagnostic.Opts.VirtualLines diagnostic.Opts.VirtualText diagnostic.severity env filetype fn fs g glob go health
  highlight hl hl.priorities inspector iter json keymap loader log.levels loop lpeg lpeg.Pattern lsp.Client
  lsp.Client.Progress lsp.ClientConfig lsp.Config lsp.ListOpts lsp.LocationOpts lsp.LocationOpts.OnList
  lsp.buf.hover.Opts lsp.buf.signature_help.Opts lsp.commands lsp.handlers lsp.inline_completion.Item lsp.log_levels
  lsp.protocol lsp.rpc.PublicClient lsp.util.open_floating_preview.Opts mpack net net.request.Response o opt
  opt_global opt_local pack pack.Spec pos range re regex secure snippet snippet.ActiveFilter spell t text
  treesitter.Query treesitter.language_version treesitter.minimum_language_version type_idx types ui uri uv v val_idx
  version w wo`);

/** Those of `vim.api`, after `nvim_`. */
const API_FUNCTIONS = wordsOf(`
  buf_attach buf_call buf_clear_namespace buf_create_user_command buf_del_extmark buf_del_keymap buf_del_mark
  buf_del_user_command buf_del_var buf_delete buf_detach buf_get_changedtick buf_get_commands buf_get_extmark_by_id
  buf_get_extmarks buf_get_keymap buf_get_lines buf_get_mark buf_get_name buf_get_offset buf_get_text buf_get_var
  buf_is_loaded buf_is_valid buf_line_count buf_set_extmark buf_set_keymap buf_set_lines buf_set_mark buf_set_name
  buf_set_text buf_set_var call_dict_function call_function chan_send clear_autocmds cmd command create_augroup
  create_autocmd create_buf create_namespace create_user_command del_augroup_by_id del_augroup_by_name del_autocmd
  del_current_line del_keymap del_mark del_user_command del_var echo eval eval_statusline exec2 exec_autocmds exec_lua
  feedkeys get_all_options_info get_api_info get_autocmds get_chan_info get_color_by_name get_color_map get_commands
  get_context get_current_buf get_current_line get_current_tabpage get_current_win get_hl get_hl_id_by_name get_hl_ns
  get_keymap get_mark get_mode get_namespaces get_option_info2 get_option_value get_proc get_proc_children
  get_runtime_file get_var get_vvar input input_mouse list_bufs list_chans list_runtime_paths list_tabpages list_uis
  list_wins load_context open_tabpage open_term open_win parse_cmd parse_expression paste put replace_termcodes
  select_popupmenu_item set_client_info set_current_buf set_current_dir set_current_line set_current_tabpage
  set_current_win set_decoration_provider set_hl set_hl_ns set_hl_ns_fast set_keymap set_option_value set_var set_vvar
  strwidth tabpage_del_var tabpage_get_number tabpage_get_var tabpage_get_win tabpage_is_valid tabpage_list_wins
  tabpage_set_var tabpage_set_win ui_attach ui_detach ui_pum_set_bounds ui_pum_set_height ui_send ui_set_focus
  ui_set_option ui_try_resize ui_try_resize_grid win_call win_close win_del_var win_get_buf win_get_config
  win_get_cursor win_get_height win_get_number win_get_position win_get_tabpage win_get_var win_get_width win_hide
  win_is_valid win_set_buf win_set_config win_set_cursor win_set_height win_set_hl_ns win_set_var win_set_width
  win_text_height`);

const VIMSCRIPT_FUNCTIONS = wordsOf(`
  abs acos add and api_info append appendbufline argc argidx arglistid argv asin assert_beeps assert_equal
  assert_equalfile assert_exception assert_fails assert_false assert_inrange assert_match assert_nobeep
  assert_notequal assert_notmatch assert_report assert_true atan atan2 blob2list browse browsedir bufadd bufexists
  buflisted bufload bufloaded bufname bufnr bufwinid bufwinnr byte2line byteidx byteidxcomp call ceil chanclose
  changenr chansend char2nr charclass charcol charidx chdir cindent clearmatches cmdcomplete_info col complete
  complete_add complete_check complete_info confirm copy cos cosh count ctxget ctxpop ctxpush ctxset ctxsize cursor
  debugbreak deepcopy delete deletebufline dictwatcheradd dictwatcherdel did_filetype diff_filler diff_hlID
  digraph_get digraph_getlist digraph_set digraph_setlist empty environ escape eval eventhandler executable execute
  exepath exists exp expand expandcmd extend extendnew feedkeys filecopy filereadable filewritable filter finddir
  findfile flatten flattennew float2nr floor fmod fnameescape fnamemodify foldclosed foldclosedend foldlevel foldtext
  foldtextresult foreach fullcommand funcref function garbagecollect get getbufinfo getbufline getbufoneline getbufvar
  getcellwidths getchangelist getchar getcharmod getcharpos getcharsearch getcharstr getcmdcomplpat getcmdcompltype
  getcmdline getcmdpos getcmdprompt getcmdscreenpos getcmdtype getcmdwintype getcompletion getcompletiontype getcurpos
  getcursorcharpos getcwd getenv getfontname getfperm getfsize getftime getftype getjumplist getline getloclist
  getmarklist getmatches getmousepos getpid getpos getqflist getreg getreginfo getregion getregionpos getregtype
  getscriptinfo getstacktrace gettabinfo gettabvar gettabwinvar gettagstack gettext getwininfo getwinpos getwinposx
  getwinposy getwinvar glob glob2regpat globpath has has_key haslocaldir hasmapto histadd histdel histget histnr hlID
  hlexists hostname iconv id indent index indexof input inputlist inputrestore inputsave inputsecret insert interrupt
  invert isabsolutepath isdirectory isinf islocked isnan items jobpid jobresize jobstart jobstop jobwait join
  json_decode json_encode keys keytrans len libcall libcallnr line line2byte lispindent list2blob list2str localtime
  log log10 luaeval map maparg mapcheck maplist mapnew mapset match matchadd matchaddpos matcharg matchbufline
  matchdelete matchend matchfuzzy matchfuzzypos matchlist matchstr matchstrlist matchstrpos max menu_get menu_info min
  mkdir mode msgpackdump msgpackparse nextnonblank nr2char or pathshorten perleval pow preinserted prevnonblank printf
  prompt_appendbuf prompt_getinput prompt_getprompt prompt_setcallback prompt_setinterrupt prompt_setprompt pum_getpos
  pumvisible py3eval pyeval pyxeval rand range readblob readdir readfile reduce reg_executing reg_recorded
  reg_recording reltime reltimefloat reltimestr remove rename repeat resolve reverse round rpcnotify rpcrequest
  rubyeval screenattr screenchar screenchars screencol screenpos screenrow screenstring search searchcount searchdecl
  searchpair searchpairpos searchpos serverlist serverstart serverstop setbufline setbufvar setcellwidths setcharpos
  setcharsearch setcmdline setcmdpos setcursorcharpos setenv setfperm setline setloclist setmatches setpos setqflist
  setreg settabvar settabwinvar settagstack setwinvar sha256 shellescape shiftwidth sign_define sign_getdefined
  sign_getplaced sign_jump sign_place sign_placelist sign_undefine sign_unplace sign_unplacelist simplify sin sinh
  slice sockconnect sort soundfold spellbadword spellsuggest split sqrt srand state stdioopen stdpath str2float
  str2list str2nr strcasestr strcharlen strcharpart strchars strchr strcspn strdisplaywidth strftime strgetchar stridx
  string strlen strpart strpbrk strptime strrchr strridx strspn strstr strtrans strutf16len strwidth submatch
  substitute swapfilelist swapinfo swapname synID synIDattr synIDtrans synconcealed synstack system systemlist
  tabpagebuflist tabpagenr tabpagewinnr tagfiles taglist tan tanh tempname test_garbagecollect_now timer_info
  timer_pause timer_start timer_stop timer_stopall tolower toupper tr trim trunc type undofile undotree uniq utf16idx
  values virtcol virtcol2col visualmode wait wildmenumode wildtrigger win_execute win_findbuf win_getid win_gettype
  win_gotoid win_id2tabwin win_id2win win_move_separator win_move_statusline win_screenpos win_splitmove winbufnr
  wincol windowsversion winheight winlayout winline winnr winrestcmd winrestview winsaveview winwidth wordcount
  writefile xor`);

const UV_FUNCTIONS = wordsOf(`
  accept async_send available_parallelism backend_fd backend_timeout cancel chdir check_start check_stop clock_gettime
  close cpu_info cpumask_size cwd disable_stdio_inheritance exepath fileno fs_access fs_chmod fs_chown fs_close
  fs_closedir fs_copyfile fs_event_getpath fs_event_start fs_event_stop fs_fchmod fs_fchown fs_fdatasync fs_fstat
  fs_fsync fs_ftruncate fs_futime fs_lchown fs_link fs_lstat fs_lutime fs_mkdir fs_mkdtemp fs_mkstemp fs_open
  fs_opendir fs_poll_getpath fs_poll_start fs_poll_stop fs_read fs_readdir fs_readlink fs_realpath fs_rename fs_rmdir
  fs_scandir fs_scandir_next fs_sendfile fs_stat fs_statfs fs_symlink fs_unlink fs_utime fs_write get_available_memory
  get_constrained_memory get_free_memory get_process_title get_total_memory getaddrinfo getgid getnameinfo getpid
  getrusage getrusage_thread gettimeofday getuid guess_handle handle_get_type has_ref hrtime idle_start idle_stop
  if_indextoiid if_indextoname interface_addresses is_active is_closing is_readable is_writable kill listen loadavg
  loop_alive loop_close loop_configure loop_mode metrics_idle_time metrics_info new_async new_check new_fs_event
  new_fs_poll new_idle new_pipe new_poll new_prepare new_sem new_signal new_socket_poll new_tcp new_thread new_timer
  new_tty new_udp new_work now os_environ os_get_passwd os_getenv os_gethostname os_getpid os_getppid os_getpriority
  os_homedir os_setenv os_setpriority os_tmpdir os_uname os_unsetenv pipe pipe_bind pipe_bind2 pipe_chmod pipe_connect
  pipe_connect2 pipe_getpeername pipe_getsockname pipe_open pipe_pending_count pipe_pending_instances
  pipe_pending_type poll_start poll_stop prepare_start prepare_stop print_active_handles print_all_handles
  process_get_pid process_kill queue_work random read_start read_stop recv_buffer_size ref req_get_type
  resident_set_memory run sem_post sem_trywait sem_wait send_buffer_size set_process_title setgid setuid shutdown
  signal_start signal_start_oneshot signal_stop sleep socketpair spawn stop stream_get_write_queue_size
  stream_set_blocking tcp_bind tcp_close_reset tcp_connect tcp_getpeername tcp_getsockname tcp_keepalive tcp_nodelay
  tcp_open tcp_simultaneous_accepts tcp_write_queue_size thread_detach thread_equal thread_getaffinity thread_getcpu
  thread_getname thread_join thread_self thread_setaffinity thread_setname timer_again timer_get_due_in
  timer_get_repeat timer_set_repeat timer_start timer_stop translate_sys_error try_write try_write2
  tty_get_vterm_state tty_get_winsize tty_reset_mode tty_set_mode tty_set_vterm_state udp_bind udp_connect
  udp_get_send_queue_count udp_get_send_queue_size udp_getpeername udp_getsockname udp_open udp_recv_start
  udp_recv_stop udp_send udp_set_broadcast udp_set_membership udp_set_multicast_interface udp_set_multicast_loop
  udp_set_multicast_ttl udp_set_source_membership udp_set_ttl udp_try_send udp_try_send2 unref update_time uptime
  utf16_length_as_wtf8 utf16_to_wtf8 version version_string walk write write2 wtf8_length_as_utf16 wtf8_to_utf16`);

const TYPES = wordsOf(`
  LanguageTree TSNode TSQuery TSTree uv_async_t uv_check_t uv_fs_event_t uv_fs_poll_t uv_fs_t uv_handle_t uv_idle_t
  uv_loop_t uv_pipe_t uv_poll_t uv_prepare_t uv_process_t uv_req_t uv_signal_t uv_stream_t uv_tcp_t uv_timer_t
  uv_tty_t uv_udp_t`);

/** Plugins are named like these too, so a prefix does not show that a tag is Neovim's. */
const TOPICS = wordsOf(`
  diagnostic-api diagnostic-defaults diagnostic-events diagnostic-handlers diagnostic-handlers-example
  diagnostic-highlights diagnostic-loclist-example diagnostic-on-jump-example diagnostic-quickstart
  diagnostic-severity diagnostic-signs diagnostic-structure diagnostic-toggle-virtual-lines-example lsp-api lsp-attach
  lsp-autocompletion lsp-buf lsp-client lsp-codelens lsp-commands lsp-completion lsp-config lsp-config-merge
  lsp-copilot lsp-core lsp-defaults lsp-defaults-disable lsp-diagnostic lsp-document_color lsp-events lsp-faq
  lsp-format lsp-handler lsp-handler-resolution lsp-highlight lsp-highlight-codelens lsp-highlight-signature
  lsp-inlay_hint lsp-inline_completion lsp-linked_editing_range lsp-lint lsp-log lsp-method lsp-new-config
  lsp-notification lsp-on_type_formatting lsp-protocol lsp-quickstart lsp-request lsp-response lsp-root_markers
  lsp-rpc lsp-semantic-highlight lsp-semantic_tokens lsp-server lsp-util lsp-vs-treesitter treesitter-defaults
  treesitter-directives treesitter-highlight treesitter-highlight-commentstring treesitter-highlight-conceal
  treesitter-highlight-groups treesitter-highlight-priority treesitter-highlight-spell
  treesitter-incremental-selection treesitter-language treesitter-language-injections treesitter-languagetree
  treesitter-node treesitter-parsers treesitter-parsers-wasm treesitter-predicates treesitter-query
  treesitter-query-modeline treesitter-query-modeline-extends treesitter-query-modeline-inherits treesitter-tree
  lua-treesitter-query`);

export const NEOVIM_TAGS = new Set([
  ...Object.entries(LUA_FUNCTIONS).flatMap(([table, names]) => [...wordsOf(names)].map((name) => `${table}.${name}()`)),
  ...[...LUA_TABLES_AND_CLASSES].map((name) => `vim.${name}`),
  ...[...API_FUNCTIONS].map((name) => `nvim_${name}()`),
  ...[...VIMSCRIPT_FUNCTIONS].map((name) => `${name}()`),
  ...[...UV_FUNCTIONS].map((name) => `uv.${name}()`),
  ...TYPES,
  ...TOPICS,
]);
