/**
 * The flags that a caller may give to JupyterLab. Whoever reaches the lab can run code as its user,
 * and Jupyter has many settings that let others in, each with many spellings. So this file lists
 * what is harmless in the pinned version, and all else is refused.
 */
import { TaskError } from "../task.ts";

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Flags that take no value. */
const SWITCHES = words(`
  no-browser debug version help-all show-config show-config-json generate-config y allow-root
  autoreload script no-script core-mode custom-css collaborative expose-app-in-browser
`);

/** Flags that take a value, after = or as the next argument. */
const OPTIONS = words(`
  port port-retries browser log-level notebook-dir preferred-dir certfile keyfile client-ca
`);

/** What may be set as in --ServerApp.port=8890, under any class. */
const SETTINGS = words(`
  port port_retries base_url default_url custom_display_url certfile keyfile client_ca
  open_browser browser webbrowser_open_new root_dir notebook_dir preferred_dir file_to_run
  log_level log_format log_datefmt extra_log_scrub_param_keys show_config show_config_json debug
  allow_root answer_yes autoreload quit_button terminals_enabled reraise_server_extension_failures

  limit_rate rate_limit_window iopub_data_rate_limit iopub_msg_rate_limit max_body_size
  max_buffer_size min_open_files_limit shutdown_no_activity_timeout kernel_ws_protocol
  websocket_ping_interval websocket_ping_timeout websocket_compression_options

  autorestart shutdown_wait_time kernel_info_timeout buffer_offline_messages use_pending_kernels
  cull_busy cull_connected cull_idle_timeout cull_inactive_timeout cull_interval allow_tracebacks
  traceback_replacement_message allowed_kernelspecs notebook_starts_kernel

  allow_hidden hide_globs delete_to_trash always_delete_dir use_atomic_writing checkpoint_dir
  hash_algorithm max_copy_folder_size_mb untitled_directory untitled_file untitled_notebook

  core_mode custom_css collaborative expose_app_in_browser cache_files copy_absolute_path news_url
  lock_all_plugins user_settings_dir workspaces_dir
`);

/** Whether `name` is one of `flags`, or its beginning, which Jupyter takes for the whole. */
function abbreviates(name: string, flags: readonly string[]): boolean {
  return name !== "" && flags.some((flag) => flag.startsWith(name));
}

function isHarmlessSetting(name: string): boolean {
  const setting = name.match(/^(?:[A-Z]\w*\.)+([\w-]+)$/)?.[1];
  return setting !== undefined && SETTINGS.includes(setting.replaceAll("-", "_"));
}

/** Throws unless each of `args` is a harmless flag or the value of one. */
export function expectHarmless(args: readonly string[]): void {
  let awaitsValue = false;
  for (const arg of args) {
    if (!arg.startsWith("-")) {
      if (!awaitsValue) {
        throw new TaskError(`Unexpected "${arg}". Name one chapter, before any flags.`);
      }
      awaitsValue = false;
      continue;
    }
    const [flag] = arg.split("=");
    const name = flag.replace(/^--?/, "");
    const takesValue = abbreviates(name, OPTIONS) || isHarmlessSetting(name);
    if (!takesValue && !abbreviates(name, SWITCHES)) {
      throw new TaskError(
        `${flag} is not passed on: it is not among the flags that are known to keep others out ` +
          "of the lab, which are in lib/tools/lab/harmless_flags.ts. " +
          "To reach the lab from another computer, forward the port with ssh -L.",
      );
    }
    awaitsValue = takesValue && arg === flag;
  }
}
