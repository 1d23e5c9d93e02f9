// The names alone, so that an error can point to the preset without loading it. A test holds them to its functions.
const NAMES = `
  abs addslashes array_chunk array_column array_combine array_diff array_fill array_filter array_flip
  array_intersect array_key_exists array_key_first array_key_last array_keys array_map array_merge array_pop
  array_product array_push array_reverse array_search array_shift array_slice array_sum array_unique
  array_values base64_decode base64_encode basename bin2hex boolval ceil checkdate chr count crc32 dechex
  dirname empty end explode floatval floor fmod gettype gmdate hash hexdec html_entity_decode htmlentities
  htmlspecialchars htmlspecialchars_decode http_build_query implode in_array intdiv intval is_array is_bool
  is_int is_null is_numeric is_object is_string isset json_decode json_encode ksort lcfirst ltrim max
  mb_strimwidth mb_strlen mb_strpos mb_strtolower mb_strtoupper mb_substr md5 min mktime mt_rand nl2br
  number_format ord parse_url pathinfo pow preg_match preg_quote preg_replace preg_split print_r rand range
  rawurldecode rawurlencode reset round rtrim sha1 sizeof sort sprintf sqrt str_contains str_ends_with
  str_ireplace str_pad str_repeat str_replace str_split str_starts_with str_word_count strcasecmp strcmp
  strip_tags stripos stripslashes strlen strpos strrchr strrev strrpos strstr strtolower strtotime
  strtoupper strtr strval substr substr_count substr_replace trim ucfirst ucwords urldecode urlencode
  var_export vsprintf wordwrap
`;

/** Whether the Phalcon preset has a function of this name. */
export function isPhpFunction(name: string): boolean {
  return NAMES.trim().split(/\s+/).includes(name.toLowerCase());
}
