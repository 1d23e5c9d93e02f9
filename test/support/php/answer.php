<?php
// Reads one call from each line, and prints what it gives and what its arguments are afterwards.

function arrived($value)
{
    if (!is_array($value)) return $value;
    if (isset($value['bytes'])) return base64_decode($value['bytes']);
    if (isset($value['number'])) return $value['number'] + 0;
    if (isset($value['call'])) return $value['call'](...array_map('arrived', $value['args']));
    $array = [];
    foreach ($value['entries'] as [$key, $item]) $array[arrived($key)] = arrived($item);
    return $array;
}

function sent($value)
{
    if (is_string($value)) return ['bytes' => base64_encode($value)];
    if (is_int($value) || is_float($value)) return ['number' => var_export($value, true)];
    if ($value instanceof DateTime) return sent($value->format('c'));
    if ($value instanceof DateInterval) return sent($value->format('%R %y %m %d %H:%I:%S %a'));
    if (!is_array($value)) return $value;
    return ['entries' => array_map(fn ($key, $item) => [sent($key), sent($item)], array_keys($value), $value)];
}

// A pattern that cannot be compiled is an error for us. Other warnings change no result.
set_error_handler(fn ($level, $message) => str_starts_with($message, 'preg_') ? throw new Error($message) : true);

while ($line = fgets(STDIN)) {
    ['name' => $name, 'args' => $given, 'zone' => $zone] = json_decode($line, true);
    date_default_timezone_set($zone);
    try {
        $args = array_map('arrived', $given);
        $result = $name(...$args);
        if (str_starts_with($name, 'preg_') && $result === false && preg_last_error() === PREG_BACKTRACK_LIMIT_ERROR)
            throw new Error('It gave up');
        echo json_encode(sent([$result, ...$args])), "\n";
    } catch (Throwable $error) {
        echo json_encode(['error' => $error->getMessage()], JSON_INVALID_UTF8_SUBSTITUTE), "\n";
    }
}
