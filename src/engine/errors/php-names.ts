// The names alone, so that an error can point to the preset without loading it. A test holds them to its functions.
const NAMES = `
  abs acos addcslashes addslashes array_change_key_case array_chunk array_column array_combine
  array_count_values array_diff array_diff_assoc array_diff_key array_fill array_fill_keys array_filter
  array_first array_flip array_intersect array_intersect_assoc array_intersect_key array_is_list
  array_key_exists array_key_first array_key_last array_keys array_last array_map array_merge
  array_merge_recursive array_pad array_pop array_product array_push array_rand array_reduce array_replace
  array_replace_recursive array_reverse array_search array_shift array_slice array_splice array_sum
  array_unique array_unshift array_values arsort asin asort atan atan2 base64_decode base64_encode
  base_convert basename bcadd bccomp bcdiv bcmod bcmul bcsub bin2hex bindec boolval cal_days_in_month
  call_user_func call_user_func_array ceil checkdate chop chr chunk_split compact cos count crc32 ctype_alnum
  ctype_alpha ctype_digit ctype_lower ctype_punct ctype_space ctype_upper ctype_xdigit current date_create
  date_default_timezone_get date_diff date_format decbin dechex decoct defined deg2rad dirname doubleval empty
  end exp explode fdiv filter_var floatval floor fmod function_exists get_class get_object_vars getdate getdi
  getrandmax gettype gmdate gmmktime hash hash_equals hash_hmac hex2bin hexdec html_entity_decode htmlentities
  htmlspecialchars htmlspecialchars_decode http_build_query hypot iconv_strlen iconv_substr idate implode
  in_array inputcheckbox inputcheckboxgroup inputcolor inputdate inputdatetime inputdatetimelocal inputemail
  inputfile inputhidden inputimage inputinput inputmonth inputnumeric inputpassword inputradio inputradiogroup
  inputrange inputsearch inputselect inputsubmit inputtel inputtext inputtextarea inputtime inputurl inputweek
  intdiv intval ip2long is_a is_array is_bool is_callable is_countable is_double is_finite is_float
  is_infinite is_int is_integer is_iterable is_long is_nan is_null is_numeric is_object is_scalar is_string
  is_subclass_of isset iterator_to_array join json_decode json_encode key key_exists krsort ksort lcfirst
  levenshtein log log10 long2ip ltrim max mb_check_encoding mb_chr mb_convert_case mb_convert_encoding
  mb_internal_encoding mb_lcfirst mb_ord mb_str_pad mb_str_split mb_strimwidth mb_stripos mb_stristr mb_strlen
  mb_strpos mb_strrchr mb_strripos mb_strrpos mb_strstr mb_strtolower mb_strtoupper mb_strwidth mb_substr
  mb_substr_count mb_ucfirst md5 method_exists microtime min mktime mt_getrandmax mt_rand natcasesort natsort
  next nl2br number_format octdec ord parse_str parse_url pathinfo pi pow preg_grep preg_match preg_match_all
  preg_quote preg_replace preg_replace_callback preg_split preload prev print_r printf property_exists
  quotemeta rad2deg rand random_bytes random_int range rawurldecode rawurlencode reset round rsort rtrim
  serialize sha1 shuffle similar_text sin sizeof sort sprintf sqrt str_contains str_ends_with str_ireplace
  str_pad str_repeat str_replace str_rot13 str_shuffle str_split str_starts_with str_word_count strcasecmp
  strchr strcmp strcspn strftime strip_tags stripos stripslashes stristr strlen strnatcasecmp strnatcmp
  strncasecmp strncmp strpbrk strpos strrchr strrev strripos strrpos strspn strstr strtolower strtotime
  strtoupper strtr strval substr substr_compare substr_count substr_replace tan trim uasort ucfirst ucwords
  uksort uniqid urldecode urlencode usort utf8_decode utf8_encode var_dump var_export version_compare vsprintf
  wordwrap
`;

/** Whether the Phalcon preset has a function of this name. Helpers such as `button` are left out, as likelier macros. */
export function isPhpFunction(name: string): boolean {
  return NAMES.trim().split(/\s+/).includes(name.toLowerCase());
}
