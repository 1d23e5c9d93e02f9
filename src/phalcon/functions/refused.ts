import { VoltError } from '../../engine/errors/volt-error.js';
import type { Definition, Definitions } from '../../engine/runtime/definition.js';

const BY_REASON = {
  'touches files': `
    file_exists file_get_contents file_put_contents file filemtime filectime fileatime filesize filetype
    fileperms is_file is_dir is_link is_readable is_writable is_writeable is_executable is_uploaded_file
    fopen fclose fread fwrite fputs fgets fgetcsv fputcsv fprintf feof readfile readlink realpath stat glob
    scandir opendir readdir mkdir rmdir unlink rename copy touch chmod chown symlink tempnam tmpfile getcwd
    chdir sys_get_temp_dir disk_free_space disk_total_space move_uploaded_file md5_file sha1_file hash_file
    parse_ini_file highlight_file show_source getimagesize mime_content_type simplexml_load_file error_log
    fscanf fgetc fseek ftell rewind flock fpassthru fstat lstat fileowner filegroup chgrp umask closedir
    gzopen gzfile readgzfile exif_read_data`,
  'reaches into the process': `
    exec shell_exec system passthru popen proc_open getenv putenv ini_get ini_set phpinfo php_uname getmypid
    exit die sleep usleep set_time_limit setlocale date_default_timezone_set memory_get_usage
    memory_get_peak_usage sys_getloadavg phpversion php_sapi_name extension_loaded pcntl_exec syslog
    error_reporting ob_start ob_get_clean`,
  'uses the network': `
    curl_init curl_exec fsockopen stream_socket_client get_headers gethostname gethostbyname gethostbyaddr
    dns_get_record checkdnsrr mail header setcookie session_start session_id curl_setopt socket_create ftp_connect
    pfsockopen get_meta_tags http_response_code`,
  'evaluates code': 'eval assert create_function include_once require require_once unserialize',
  "works on PHP's table of variables": 'extract get_defined_vars unset settype',
};

/** Functions of PHP that a template must not have. Calling one says why, and what to do. */
export const refusedFunctions: Definitions = Object.fromEntries(
  Object.entries(BY_REASON).flatMap(([reason, names]) =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => {
        const run = (): never => {
          throw new VoltError(
            `PHP's ${name}() ${reason}, so the preset leaves it out: register your own with volt.addFunction('${name}', …)`,
          );
        };
        return [name, { run, yields: true }];
      }),
  ),
);

export const isRefused = (definition: Definition | undefined): boolean =>
  Object.values<unknown>(refusedFunctions).includes(definition);
