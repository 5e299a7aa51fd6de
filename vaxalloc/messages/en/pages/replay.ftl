### A replay's report.

replay-title = Replay of { $name }
replay-about =
    What each policy would have done with the same doses, at an efficacy of { $efficacy } and a lead of { $lead ->
        [one] { $lead } week
       *[other] { $lead } weeks
    }, seeing only earlier weeks. Real { $measure ->
        [deaths] deaths
       *[cases] cases
    } are split over groups by assumption, and scaled down by the share left unprotected. The counts are as later revised, which flatters any policy that reads them.
replay-averted =
    { $measure ->
        [deaths] Real deaths averted
       *[cases] Real cases averted
    }
replay-span =
    { $starts ->
        [1] From { $start }
       *[other] The mean of { $starts } starts
    }, over { $weeks ->
        [one] { $weeks } week
       *[other] { $weeks } weeks
    }. Hindsight knows every count beforehand: no policy can do better.
replay-spread =
    { $spread ->
        [0] Direct protection alone
       *[other] Onward spread { $spread }
    }
replay-start = Start
replay-counting = Counting
replay-outcome =
    { $policy }: { $left } { $measure ->
        [deaths] deaths
       *[cases] cases
    }{ GIVEN($share) ->
        [yes] , { $share } fewer than were reported
       *[no] { "" }
    }
replay-measure =
    { $measure ->
        [deaths] Deaths
       *[cases] Cases
    }
replay-by-week =
    { $measure ->
        [deaths] Deaths by week
       *[cases] Cases by week
    }
replay-real = Real
replay-by-group = Doses by group
replay-by-group-label = Doses by week and group under { $policy }
replay-by-place =
    { $many ->
        [true] The five most and least dosed places
       *[false] Doses by place
    }
replay-per-100 = Doses for 100 people
